// The line in the strip, and the moves along it.
import { adjust, navigate } from "../app/route.js";
import { cardsOf, isCards } from "../poker/cards.js";
import { lineOf, splitLine, wordsOf } from "../poker/line.js";
import { useLayoutEffect, useRef } from "../ui/preact.js";
import { useNodes } from "./use-nodes.js";

/** @import { Route } from "../app/route.js" */
/** @import { StripStep } from "../poker/strip.js" */
/** @import { Job, Node } from "../worker/types.js" */

/**
 * @typedef {object} Line
 * @property {Node} [node] The current node, or the one before it while it loads.
 * @property {boolean} isCurrent Whether `node` is that of the route.
 * @property {?string} error
 * @property {StripStep[]} steps
 * @property {number} position
 * @property {(index: number) => void} go Makes a step the current one, and keeps those after it in the strip.
 * @property {(index: number, word: string) => void} take Goes on from a step by an action or by cards.
 */

/**
 * @param {Job} job
 * @param {?string} flop The chosen flop of a study. With null, nothing is loaded yet.
 * @param {Route} route
 * @returns {Line}
 */
export function useLine(job, flop, route) {
  const words = wordsOf(lineOf(route.line, route.ahead));
  const position = wordsOf(route.line).length;
  const stepLines = Array.from({ length: words.length + 1 }, (_, length) => lineOf(words.slice(0, length)));
  const { nodes, error } = useNodes(job, flop, stepLines, position);

  const node = nodes[position];
  const lastShown = useRef(undefined);
  lastShown.current = node ?? lastShown.current;

  // The worker writes a line with its real actions, and with all the cards of a deal as one word.
  useLayoutEffect(() => {
    if (node && node.line !== route.line) adjust({ line: node.line });
  }, [node, route.line]);

  return {
    node: lastShown.current,
    isCurrent: node !== undefined,
    error,
    steps: nodes.map((each, index) => ({ node: each, taken: words[index] })),
    position,
    go: index => navigate(splitLine(words, index)),
    take: (index, word) => navigate(routeAfter(words, index, word)),
  };
}

/** Another card in place of one that was dealt keeps the play after it, so that cards are quick to compare. */
function routeAfter(words, index, word) {
  if (word === words[index]) return splitLine(words, index + 1);
  const before = [...words.slice(0, index), word];
  const replacesCards = isCards(word) && words[index]?.length === word.length;
  if (!replacesCards) return splitLine(before, before.length);

  // The line ends where it would deal one of the new cards again.
  const after = words.slice(index + 1);
  const clash = after.findIndex(later => isCards(later) && cardsOf(later).some(card => word.includes(card)));
  return { line: lineOf(before, clash < 0 ? after : after.slice(0, clash)), ahead: "" };
}
