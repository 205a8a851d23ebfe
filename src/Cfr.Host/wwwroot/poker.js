// Cards, classes of hands and actions, as the spot's views show them.
import { el } from "./dom.js";

export const Ranks = [..."AKQJT98765432"], Suits = [..."shdc"];

const Pips = { s: "♠", h: "♥", d: "♦", c: "♣" };
const Verbs = { f: "Fold", x: "Check", c: "Call", b: "Bet", r: "Raise", a: "All-in" };

export const isCards = word => /^([2-9TJQKA][cdhs])+$/i.test(word ?? "");

export const faces = cards => (cards.match(/../g) ?? []).map(([rank, suit]) => el("span", { class: `face ${suit}` }, `${rank}${Pips[suit]}\ufe0e`));

export const actionName = word => `${Verbs[word[0]] ?? word[0]} ${word.slice(1)}`.trim();

/** The attributes that colour each action. Bets darken with their size. */
export function tones(actions) {
  const bets = actions.filter(action => !"fxc".includes(action));
  return actions.map(action => bets.includes(action)
    ? { class: "bet", "--size": bets.length > 1 ? bets.indexOf(action) / (bets.length - 1) : 0.6 }
    : { class: action === "f" ? "fold" : "passive" });
}

/** A bar of the actions' shares, with the largest bet leftmost as in other solvers. */
export const mix = (shares, colours) => el("div", { class: "mix" }, shares.map((share, i) => el("div", { ...colours[i], "--share": share })).reverse());

/** The 169 classes in the grid's order, each with its hands at a node and the number of its combos that the board leaves. */
export function classesOf(node) {
  const classes = new Map(Ranks.flatMap((first, row) => Ranks.map((second, column) => {
    const name = classOf(`${first}s${second}${row < column ? "s" : "h"}`);
    return [name, { name, hands: [], live: 0 }];
  })));
  node.deck.forEach((card, i) => node.deck.slice(0, i).forEach(other => classes.get(classOf(card + other)).live++));
  for (const hand of node.hands) classes.get(classOf(hand.hand)).hands.push(hand);
  return [...classes.values()];
}

export const reachOf = hands => hands.reduce((sum, hand) => sum + hand.reach, 0);

/** The mean of a figure over hands by their reach, or null if none that has the figure gets here. */
export function mean(hands, figure) {
  const known = hands.filter(hand => figure(hand) != null), total = reachOf(known);
  return total > 0 ? known.reduce((sum, hand) => sum + hand.reach * figure(hand), 0) / total : null;
}

/** The range as a spot file takes it, with weights to four decimals. A class stands for its combos where they all agree. */
export function rangeText(classes) {
  const weight = hand => Number(hand.reach.toFixed(4)), entry = (name, hand) => weight(hand) === 1 ? name : `${name}:${weight(hand)}`;
  return classes.flatMap(({ name, hands, live }) => {
    const held = hands.filter(hand => weight(hand) > 0);
    return held.length === live && new Set(held.map(weight)).size === 1 ? entry(name, held[0]) : held.map(hand => entry(hand.hand, hand));
  }).join(",");
}

function classOf([rank, suit, otherRank, otherSuit]) {
  const ranks = Ranks.indexOf(rank) < Ranks.indexOf(otherRank) ? rank + otherRank : otherRank + rank;
  return rank === otherRank ? ranks : ranks + (suit === otherSuit ? "s" : "o");
}
