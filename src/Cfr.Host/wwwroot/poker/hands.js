// The 169 cells of the grid, such as AA, AKs and AKo, and the combos in each.
import { cardsOf, Ranks, Suits } from "./cards.js";

/**
 * @typedef {import("../worker/types.js").Hand & { weight: number }} Hand
 *   Its weight is in proportion to how often it is held at its node.
 */

// A hand that blocks all of the opponent's still has a strategy to show.
const LeastUnblockedShare = 1e-9;

/** Row by row, with the suited hands above the diagonal. */
export const CellNames = Ranks.flatMap((rowRank, row) => Ranks.map((columnRank, column) => {
  if (row === column) return rowRank + columnRank;
  return row < column ? `${rowRank}${columnRank}s` : `${columnRank}${rowRank}o`;
}));

const CombosByCell = new Map(CellNames.map(name => [name, listCombos(name)]));

/** @type {(cell: string) => string[]} Named as the worker does, with the higher card first. */
export const combosIn = cell => CombosByCell.get(cell);

/** @type {(combo: string) => string} */
export function cellOf([rank, suit, otherRank, otherSuit]) {
  if (rank === otherRank) return rank + otherRank;
  return rank + otherRank + (suit === otherSuit ? "s" : "o");
}

/** @type {(cell: string, deck: Set<string>) => string[]} Those of its combos that can be dealt from the deck. */
export function possibleCombos(cell, deck) {
  return combosIn(cell).filter(combo => deck.has(combo.slice(0, 2)) && deck.has(combo.slice(2)));
}

/**
 * @param {Hand} hand
 * @param {string[]} entries Classes and cells. As in a lock, one that fits is enough, and none means every hand.
 * @returns {boolean}
 */
export function isAmong(hand, entries) {
  const cell = cellOf(hand.hand);
  return entries.length === 0
    || entries.some(entry => entry === hand.made || entry === cell || hand.draws.includes(entry));
}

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

function listCombos([rank, otherRank, kind]) {
  const fits = (first, second) => ({ s: first === second, o: first !== second })[kind] ?? first < second;
  return Suits.flatMap((suit, first) => Suits
    .filter((_, second) => fits(first, second))
    .map(otherSuit => rank + suit + otherRank + otherSuit));
}
