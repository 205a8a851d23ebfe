// A player's range at a node, as the views of it need it.
import { actionsOf } from "../poker/actions.js";
import { AllCards, cardsOf, isCards } from "../poker/cards.js";
import { wordsOf } from "../poker/line.js";
import { weighted } from "../poker/means.js";
import { opponentOf } from "../poker/players.js";

/** @import { Action } from "../poker/actions.js" */
/** @import { WeightedHand } from "../poker/means.js" */
/** @import { Job, Node } from "../worker/types.js" */
/** @import { Line } from "./use-line.js" */

/**
 * @typedef {object} ShownRange
 * @property {string} line
 * @property {string} board
 * @property {number} player
 * @property {WeightedHand[]} hands Those that get to the node.
 * @property {Action[]} actions None unless the player has a strategy here.
 * @property {Set<string>} deck The cards that a hand can hold.
 */

/**
 * At a node that is never reached, the solver has learned nothing. Its even shares are no strategy, and are not shown.
 * @param {Node} node
 * @returns {boolean}
 */
export function hasStrategy(node) {
  return node.kind === "decision" && (node.reached !== 0 || node.hands.every(hand => hand.locked));
}

/**
 * @param {Job} job
 * @param {Node} node
 * @param {number} player
 * @returns {ShownRange}
 */
export function rangeAt(job, node, player) {
  const acts = player === node.player;
  const hands = acts ? node.hands : node.ranges[player - 1].hands;
  const opposing = node.ranges.length === 2 ? node.ranges[opponentOf(player) - 1].hands : [];

  // While a spot deals its flop, the node's deck has only the cards of its flops.
  const board = cardsOf(node.board);
  const deck = job.dealtFlops ? AllCards.filter(card => !board.includes(card)) : node.deck;
  return {
    line: node.line,
    board: node.board,
    player,
    hands: weighted(hands.filter(hand => hand.reach > 0), opposing),
    actions: acts && hasStrategy(node) ? actionsOf(node) : [],
    deck: new Set(deck),
  };
}

/**
 * In a spot, this follows from the number of actions in the street, so it does not wait for the step before to load.
 * @param {Job} job
 * @param {Line} line
 * @returns {number | undefined} The player who took the last action before a deal or the end of the hand.
 */
export function lastActor(job, { node, steps, position }) {
  if (!job.pot) return steps[position - 1]?.node?.player || undefined;
  const words = wordsOf(node.line);
  const actionsInStreet = words.length - 1 - words.findLastIndex(isCards);

  // IP is the small blind, and acts first before the flop.
  const [first, second] = node.board === "" ? [2, 1] : [1, 2];
  return actionsInStreet % 2 === 1 ? first : second;
}
