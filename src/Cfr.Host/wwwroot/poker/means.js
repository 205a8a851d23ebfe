// Sums and means over the hands of a range.
import { sumOf, weightedMean } from "../ui/lists.js";
import { cardsOf } from "./cards.js";

/** @import { Hand } from "../worker/types.js" */

/**
 * @typedef {Hand & { weight: number, unedited?: WeightedHand }} WeightedHand
 *   Its weight is in proportion to how often it is held at its node. Only an edited hand has `unedited`.
 */

// A hand that blocks all of the opponent's still has a strategy to show.
const LeastUnblockedShare = 1e-9;

/** @type {(hands: Hand[]) => number} */
export const totalReach = hands => sumOf(hands, hand => hand.reach);

/** @type {(hands: WeightedHand[]) => number} */
export const totalWeight = hands => sumOf(hands, hand => hand.weight);

/**
 * Allows for card removal as the worker does, so that a mean over a whole range is the worker's own.
 * @param {Hand[]} hands
 * @param {Hand[]} opposing With none, a hand's weight is its reach.
 * @returns {WeightedHand[]}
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
 * @param {WeightedHand[]} hands
 * @param {(hand: WeightedHand) => ?number} figureOf
 * @returns {?number} Null if no hand that has the figure gets here.
 */
export function meanOver(hands, figureOf) {
  return weightedMean(hands, figureOf, hand => hand.weight);
}

/** @type {(hands: WeightedHand[], actionCount: number) => (?number)[]} How often they take each action. */
export function meanStrategy(hands, actionCount) {
  return Array.from({ length: actionCount }, (_, action) => meanOver(hands, hand => hand.probabilities[action]));
}
