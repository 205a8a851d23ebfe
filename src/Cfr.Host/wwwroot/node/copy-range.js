// Copies a range as it gets to the node.
import { rangeText } from "../poker/range-text.js";
import { html, useLayoutEffect, useRef, useState } from "../ui/preact.js";

/** @import { View } from "../ui/preact.js" */
/** @import { ShownRange } from "./ranges.js" */

const CopiedMilliseconds = 2500;

/**
 * The largest weight becomes 1, so that a rare line keeps all its digits. That changes no strategy and no value.
 * @param {{ range: ShownRange, name: string, isStale: boolean }} props
 * @returns {View}
 */
export function CopyRange({ range, name, isStale }) {
  const [lastCopied, setLastCopied] = useState(null);
  const [textToCopy, setTextToCopy] = useState(null);
  const field = useRef(null);
  const isCopied = !isStale && lastCopied?.line === range.line && lastCopied.player === range.player;

  useLayoutEffect(() => field.current?.select(), [textToCopy]);
  useLayoutEffect(() => {
    const timer = setTimeout(() => setLastCopied(null), CopiedMilliseconds);
    return () => clearTimeout(timer);
  }, [lastCopied]);

  async function copy() {
    if (isStale) return;
    const largest = Math.max(...range.hands.map(hand => hand.reach));
    const weights = Object.fromEntries(range.hands.map(hand => [hand.hand, hand.reach / largest]));
    const text = rangeText(weights, { deck: range.deck });
    try {
      await navigator.clipboard.writeText(text);
      setLastCopied({ line: range.line, player: range.player });
    } catch {
      // Browsers deny the clipboard to pages on plain http beyond loopback, so the text is offered for copying by hand.
      setTextToCopy(text);
    }
  }

  if (textToCopy !== null) {
    return html`
      <input readonly ref=${field} value=${textToCopy} aria-label="${name}'s range, to copy"
        onBlur=${() => setTextToCopy(null)} />`;
  }
  const isEmpty = range.hands.length === 0;
  return html`
    <button class="quiet" data-key="copy ${range.player}" disabled=${isEmpty} onClick=${copy}>
      ${isEmpty ? "No range to copy" : `${isCopied ? "Copied" : "Copy"} ${name}'s range`}
    </button>`;
}
