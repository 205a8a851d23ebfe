// The 169 classes of hands, such as AA, AKs and AKo, at one node. A class has:
//   name            such as AKs
//   hands           its combos in the player's range, as the worker gives them
//   possibleCombos  the number of its combos that the board leaves
import { LeastVisibleShare } from "./format.js";
import { Ranks } from "./poker.js";

const WeightDecimals = 4;

/** The classes in the grid's order, row by row, with the suited ones above the diagonal. */
export function classesOf(node) {
  const classes = new Map();
  for (const [row, rowRank] of Ranks.entries()) {
    for (const [column, columnRank] of Ranks.entries()) {
      const name = className(rowRank, columnRank, { suited: row < column });
      classes.set(name, { name, hands: [], possibleCombos: 0 });
    }
  }

  for (const [index, card] of node.deck.entries()) {
    for (const earlierCard of node.deck.slice(0, index)) {
      classes.get(classOfCombo(card + earlierCard)).possibleCombos++;
    }
  }
  for (const hand of node.hands) {
    classes.get(classOfCombo(hand.hand)).hands.push(hand);
  }
  return [...classes.values()];
}

export const totalReach = hands => hands.reduce((sum, hand) => sum + hand.reach, 0);

/** A class that hardly ever gets to the node is drawn as absent. */
export const isInRange = handClass => totalReach(handClass.hands) >= LeastVisibleShare;

/** The mean of a figure over hands, weighted by their reach, or null if none that has the figure gets here. */
export function meanByReach(hands, figureOf) {
  const known = hands.filter(hand => figureOf(hand) != null);
  const reach = totalReach(known);
  const weightedSum = known.reduce((sum, hand) => sum + hand.reach * figureOf(hand), 0);
  return reach > 0 ? weightedSum / reach : null;
}

/** The range as a spot file takes it. A class stands for its combos where they all have the same weight. */
export function rangeText(classes) {
  return classes.flatMap(rangeEntries).join(",");
}

function rangeEntries({ name, hands, possibleCombos }) {
  const held = hands.filter(hand => weightOf(hand) > 0);
  const weights = new Set(held.map(weightOf));
  if (held.length === possibleCombos && weights.size === 1) return [rangeEntry(name, weightOf(held[0]))];
  return held.map(hand => rangeEntry(hand.hand, weightOf(hand)));
}

function rangeEntry(name, weight) {
  return weight === 1 ? name : `${name}:${weight}`;
}

function weightOf(hand) {
  return Number(hand.reach.toFixed(WeightDecimals));
}

function classOfCombo([rank, suit, otherRank, otherSuit]) {
  return className(rank, otherRank, { suited: suit === otherSuit });
}

function className(rank, otherRank, { suited }) {
  if (rank === otherRank) return rank + otherRank;
  const isHigher = Ranks.indexOf(rank) < Ranks.indexOf(otherRank);
  const ranks = isHigher ? rank + otherRank : otherRank + rank;
  return ranks + (suited ? "s" : "o");
}
