// The 169 cells of the grid, such as AA, AKs and AKo, and the combos in each.
import { Ranks, Suits } from "./cards.js";

/** @import { Hand } from "../worker/types.js" */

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

function listCombos([rank, otherRank, kind]) {
  function fits(suit, otherSuit) {
    if (kind === "s") return suit === otherSuit;
    if (kind === "o") return suit !== otherSuit;

    // The two orders of a pair's cards are one combo.
    return Suits.indexOf(suit) < Suits.indexOf(otherSuit);
  }

  return Suits.flatMap(suit => Suits
    .filter(otherSuit => fits(suit, otherSuit))
    .map(otherSuit => rank + suit + otherRank + otherSuit));
}
