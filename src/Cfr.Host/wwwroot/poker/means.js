// Sums and means over the hands of a range.
import { cardsOf } from "./cards.js";

/**
 * @typedef {import("../worker/types.js").Hand & { weight: number }} Hand
 *   Its weight is in proportion to how often it is held at its node.
 */

// A hand that blocks all of the opponent's still has a strategy to show.
const LeastUnblockedShare = 1e-9;

/** @type {(hands: Hand[]) => number} */
export const totalReach = hands => hands.reduce((sum, hand) => sum + hand.reach, 0);

/** @type {(hands: Hand[]) => number} */
export const totalWeight = hands => hands.reduce((sum, hand) => sum + hand.weight, 0);

/**
 * Allows for card removal as the worker does, so that a mean over a whole range is the worker's own.
 * @param {import("../worker/types.js").Hand[]} hands
 * @param {import("../worker/types.js").Hand[]} opposing With none, a hand's weight is its reach.
 * @returns {Hand[]}
 */
export function weighted(hands, opposing) {
  // The opposing reach of each card and of each combo.
  const reaches = new Map();
  const reachOf = key => reaches.get(key) ?? 0;
  for (const { hand, reach } of opposing) {
    for (const key of [hand, ...cardsOf(hand)]) reaches.set(key, reachOf(key) + reach);
  }

  const total = totalReach(opposing);
  return hands.map(hand => {
    const [first, second] = cardsOf(hand.hand);
    const blocked = reachOf(first) + reachOf(second) - reachOf(hand.hand);
    const unblockedShare = total > 0 ? Math.max(1 - blocked / total, LeastUnblockedShare) : 1;
    return { ...hand, weight: hand.reach * unblockedShare };
  });
}

/**
 * @param {Hand[]} hands
 * @param {(hand: Hand) => ?number} figureOf
 * @returns {?number} Null if no hand that has the figure gets here.
 */
export function meanOver(hands, figureOf) {
  let weight = 0;
  let weightedSum = 0;
  for (const hand of hands) {
    const figure = figureOf(hand);
    if (figure == null) continue;
    weight += hand.weight;
    weightedSum += hand.weight * figure;
  }
  return weight > 0 ? weightedSum / weight : null;
}

/** @type {(hands: Hand[], actionCount: number) => (?number)[]} How often these hands take each action. */
export function meanStrategy(hands, actionCount) {
  return Array.from({ length: actionCount }, (_, action) => meanOver(hands, hand => hand.probabilities[action]));
}
