// The deck as four rows of thirteen buttons.
import { arrowKeys } from "../ui/arrows.js";
import { html, useLayoutEffect, useRef, useState } from "../ui/preact.js";
import { AllCards, Cards, Ranks, SuitNames } from "./cards.js";

/** @import { View } from "../ui/preact.js" */

const onKeyDown = arrowKeys("button", Ranks.length);

/**
 * @param {object} props
 * @param {string} props.label
 * @param {string[]} props.available
 * @param {string[]} props.chosen
 * @param {(card: string) => void} props.onPick
 * @param {boolean} [props.takesFocus]
 * @returns {View}
 */
export function CardPicker({ label, available, chosen, onPick, takesFocus = false }) {
  const deck = useRef(null);
  const [tabStop, setTabStop] = useState(chosen[0] ?? AllCards.find(card => available.includes(card)));
  useLayoutEffect(() => {
    if (takesFocus) deck.current.querySelector("[tabindex='0']")?.focus({ preventScroll: true });
  }, []);

  // A card that cannot be picked still takes the focus, so that the arrow keys can pass over it.
  return html`
    <div class="deck" role="group" aria-label=${label} ref=${deck} onKeyDown=${onKeyDown}>
      ${AllCards.map(card => html`
        <button type="button" key=${card} class="suit-${card[1]}" data-key="card ${card}"
          aria-label="${card[0]} of ${SuitNames[card[1]]}" aria-pressed=${chosen.includes(card)}
          aria-disabled=${!available.includes(card)} tabindex=${card === tabStop ? 0 : -1}
          onFocus=${() => setTabStop(card)} onClick=${() => available.includes(card) && onPick(card)}>
          <${Cards} text=${card} />
        </button>`)}
    </div>`;
}
