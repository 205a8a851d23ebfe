// A player's range at a node, as the views of it need it.
import { actionsOf } from "../poker/actions.js";
import { AllCards, cardsOf } from "../poker/cards.js";
import { weighted } from "../poker/hands.js";

/** @typedef {import("../worker/types.js").Node} Node */

/**
 * @typedef {object} ShownRange
 * @property {string} line
 * @property {string} board
 * @property {number} player
 * @property {import("../poker/hands.js").Hand[]} hands Those that get to the node.
 * @property {import("../poker/actions.js").Action[]} actions None unless the player has a strategy here.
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
 * @param {import("../worker/types.js").Job} job
 * @param {Node} node
 * @param {number} player
 * @returns {ShownRange}
 */
export function rangeAt(job, node, player) {
  const acts = player === node.player;
  const hands = acts ? node.hands : node.ranges[player - 1].hands;
  const opposing = node.ranges.length === 2 ? node.ranges[2 - player].hands : [];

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
 * @param {import("./use-line.js").Line} line
 * @returns {number} The player to act or, if nobody is, the one who acted last.
 */
export function defaultPlayer({ node, steps, position }) {
  const earlier = steps.slice(0, position).findLast(step => step.node?.player > 0);
  return node.player || earlier?.node.player || 1;
}
