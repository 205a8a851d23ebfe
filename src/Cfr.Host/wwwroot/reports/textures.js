// The ways to tell flops apart, and the cards that come on a board.
import { cardsOf, rankOf, Ranks, SuitNames } from "../poker/cards.js";

/**
 * @typedef {object} Texture
 * @property {string} key
 * @property {string} name
 * @property {string[]} kinds In their order. No two textures of one report share a kind.
 * @property {(cards: string[]) => string} kindOf
 */

const Ace = 14;
const StraightLength = 5;

/** @type {Texture[]} */
export const FlopTextures = [
  {
    key: "suits",
    name: "Suits",
    kinds: ["rainbow", "two-tone", "monotone"],
    kindOf: cards => ["monotone", "two-tone", "rainbow"][new Set(cards.map(card => card[1])).size - 1],
  },
  {
    key: "pairs",
    name: "Pairing",
    kinds: ["unpaired", "paired", "trips"],
    kindOf: cards => ["trips", "paired", "unpaired"][new Set(cards.map(rankOf)).size - 1],
  },
  {
    key: "links",
    name: "Straights",
    kinds: ["straight possible", "straight draws", "disconnected"],
    kindOf: cards => ["disconnected", "straight draws", "straight possible"][mostInStraight(cards) - 1],
  },
  {
    key: "high",
    name: "High card",
    kinds: Ranks.map(rank => `${rank}-high`),
    kindOf: cards => `${Ranks[Ace - Math.max(...cards.map(rankOf))]}-high`,
  },
];

/**
 * @param {string} board Over the flops of a study there is none, and a card has only its rank and suit.
 * @returns {Texture[]}
 */
export function cardTextures(board) {
  const rank = { key: "rank", name: "Rank", kinds: Ranks, kindOf: ([card]) => card[0] };
  const suit = { key: "suit", name: "Suit", kinds: Object.values(SuitNames), kindOf: ([card]) => SuitNames[card[1]] };
  const effect = {
    key: "effect",
    name: "Effect",
    kinds: ["flush card", "pairs the board", "straight card", "overcard", "blank"],
    kindOf: ([card]) => effectOf(card, cardsOf(board)),
  };
  return board ? [effect, rank, suit] : [rank, suit];
}

/** The first that holds. A flush card or a straight card makes three or more to that hand on the board. */
function effectOf(card, board) {
  if (board.filter(other => other[1] === card[1]).length >= 2) return "flush card";
  if (board.some(other => other[0] === card[0])) return "pairs the board";
  const inStraight = mostInStraight([...board, card]);
  if (inStraight >= 3 && inStraight > mostInStraight(board)) return "straight card";
  return board.every(other => rankOf(other) < rankOf(card)) ? "overcard" : "blank";
}

/** The most of these cards that one straight holds. An ace also counts as a one. */
function mostInStraight(cards) {
  const ranks = new Set(cards.map(rankOf));
  if (ranks.has(Ace)) ranks.add(1);
  let most = 0;
  for (let low = 1; low + StraightLength - 1 <= Ace; low++) {
    most = Math.max(most, [...ranks].filter(rank => rank >= low && rank < low + StraightLength).length);
  }
  return most;
}
