// Cards and actions, as the views of a spot show them.
import { el } from "./dom.js";

export const Ranks = [..."AKQJT98765432"];
export const Suits = [..."shdc"];

const SuitSymbols = { s: "♠", h: "♥", d: "♦", c: "♣" };

// Without this after it, a suit's symbol may be drawn as an emoji.
const TextStyleSelector = "\ufe0e";

const Verbs = { f: "Fold", x: "Check", c: "Call", b: "Bet", r: "Raise", a: "All-in" };
const Fold = "f";
const ActionsWithoutBet = [Fold, "x", "c"];

// On a scale from 0 for the smallest of several bets to 1 for the largest.
const ShadeOfOnlyBet = 0.6;

/** Whether a word of a line is cards, such as Kd, and not an action. */
export const isCards = word => /^([2-9TJQKA][cdhs])+$/i.test(word ?? "");

/** An element for each card of a text such as AsKd. */
export function cardElements(text) {
  const cards = text.match(/../g) ?? [];
  return cards.map(([rank, suit]) => {
    const label = rank + SuitSymbols[suit] + TextStyleSelector;
    return el("span", { class: `playing-card ${suit}` }, label);
  });
}

/** Such as "Bet 6.25" for b6.25. */
export function actionName(action) {
  const letter = action[0];
  const amount = action.slice(1);
  return `${Verbs[letter] ?? letter} ${amount}`.trim();
}

/** For each action, the attributes that colour an element. Bets darken with their size. */
export function actionColours(actions) {
  const bets = actions.filter(action => !ActionsWithoutBet.includes(action));
  return actions.map(action => {
    if (action === Fold) return { class: "fold" };
    if (!bets.includes(action)) return { class: "passive" };
    const shade = bets.length > 1 ? bets.indexOf(action) / (bets.length - 1) : ShadeOfOnlyBet;
    return { class: "bet", "--shade": shade };
  });
}

/** A bar of the actions' shares, with the largest bet leftmost as in other solvers. */
export function shareBar(shares, colours) {
  const segments = shares.map((share, action) => el("div", { ...colours[action], "--share": share }));
  return el("div", { class: "share-bar" }, segments.reverse());
}
