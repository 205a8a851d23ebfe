// Cards, which are written as in AsKd.
import { html } from "../ui/preact.js";

/** @import { View } from "../ui/preact.js" */

export const Ranks = [..."AKQJT98765432"];
export const Suits = [..."shdc"];
export const SuitNames = { s: "spades", h: "hearts", d: "diamonds", c: "clubs" };

/** Suit by suit, from the aces down. */
export const AllCards = Suits.flatMap(suit => Ranks.map(rank => rank + suit));

const SuitSymbols = { s: "♠", h: "♥", d: "♦", c: "♣" };

// Without this after it, a suit's symbol may be drawn as an emoji.
const TextStyleSelector = "\ufe0e";

/** @type {(word: ?string) => boolean} Whether a word of a line is cards, such as Kd, and not an action. */
export const isCards = word => /^([2-9TJQKA][cdhs])+$/.test(word ?? "");

/** @type {(text: string) => string[]} */
export const cardsOf = text => text.match(/../g) ?? [];

/** @type {(card: string) => number} From 2 for a two to 14 for an ace. */
export const rankOf = card => 14 - Ranks.indexOf(card[0]);

/** @type {(card: string) => boolean} */
export const isInShortDeck = card => rankOf(card) >= 6;

/**
 * @param {string} text
 * @returns {number} A number that orders equally many cards by their ranks, and then by their suits.
 */
export function strengthOf(text) {
  const cards = cardsOf(text).sort((first, second) => rankOf(second) - rankOf(first));
  const byRanks = cards.reduce((sum, card) => 16 * sum + rankOf(card), 0);
  return cards.reduce((sum, card) => 4 * sum + 3 - Suits.indexOf(card[1]), byRanks);
}

/**
 * @param {{ text: string, look?: "faces" | "plain" }} props Plain cards are coloured letters, for tables.
 * @returns {View}
 */
export function Cards({ text, look = "plain" }) {
  return html`
    <span class="cards ${look}">
      ${cardsOf(text).map(([rank, suit]) => html`
        <span class="suit-${suit}">${rank}<i>${SuitSymbols[suit] + TextStyleSelector}</i></span>`)}
    </span>`;
}
