// The set-up form. Where a field is a key of a spot file, it has that key's path as its name, such as "turn.bet".
import { cardsOf } from "../poker/cards.js";

/**
 * @typedef {Record<string, any>} Form Its fields are texts as they were typed, but for these:
 *   `start` is "board", "flops" or "blinds";
 *   `hasOwnSizes`, `hasPrizes`, `thousandths`, `trips_beat_straight` and "preflop.limp" are flags;
 *   `add_lines` and `remove_lines` are lists of lines, and `locks` is a list of `Lock`.
 */

/**
 * @typedef {object} Lock
 * @property {string} line
 * @property {string} [hands]
 * @property {Record<string, string | number>} play
 * @property {string | number} [priority]
 */

export const Players = ["oop", "ip"];
export const Streets = ["preflop", "flop", "turn", "river"];

/** The form has these in percent, and a file as fractions. */
export const ShareKeys = ["rake", "all_in_threshold", "force_all_in_threshold", "merge_threshold"];

/** What the form has for `donk = ""`, since an empty field leaves the key out. */
export const NoSizes = "none";

export const EveryHand = "random";

/** @type {Form} */
export const BlankForm = {
  start: "board",
  board: "",
  flops: "25",
  dealtFlops: "",
  pot: "",
  stack: "",
  deadMoney: "",
  smallBlind: "0.5",
  bigBlind: "1.0",
  "preflop.limp": true,
  add_lines: [],
  remove_lines: [],
  locks: [],
};

/** @type {Form} A small turn, which solves in a moment. */
export const ExampleForm = {
  ...BlankForm,
  board: "Ks9h5h2c",
  pot: "20.0",
  stack: "80.0",
  "ranges.oop": "TT-22, AQs-A2s, K9s+, Q9s+, J9s+, T8s+, 97s+, 86s+, 76s, AJo, KQo",
  "ranges.ip": "55+, A9s+, A5s, KTs+, QTs+, JTs, T9s, AJo+, KQo",
  "preflop.raise": "a",
  "preflop.limp": false,
  "flop.bet": "33%",
  "flop.raise": "a",
  "turn.bet": "33%, 75%",
  "turn.raise": "3x",
  "river.bet": "75%",
  "river.raise": "a",
};

/** @type {(form: Form) => string[]} The streets that are played. */
export function streetsOf(form) {
  if (form.start === "blinds") return form.dealtFlops.trim() ? Streets : ["preflop"];
  const boardCards = form.start === "board" ? cardsOf(form.board).length : 0;
  return Streets.slice(Math.max(1, boardCards - 2));
}

/** @type {(street: string) => string[]} The big blind is the first bet before the flop. */
const sizeKindsOf = street => street === "preflop" ? ["raise"] : ["bet", "raise"];

/** @type {(form: Form, street: string) => string[]} The keys of a street's sizes, such as oop_bet. */
export function sizeKeysOf(form, street) {
  const kinds = sizeKindsOf(street);
  const keys = form.hasOwnSizes ? Players.flatMap(player => kinds.map(kind => `${player}_${kind}`)) : kinds;

  // No call comes before the first street.
  return street === streetsOf(form)[0] ? keys : [...keys, "donk"];
}

/**
 * @param {Form} form
 * @param {boolean} hasOwnSizes
 * @returns {Form} Each player starts with the shared sizes, or else oop's become the shared ones if it has any.
 */
export function withOwnSizes(form, hasOwnSizes) {
  const changed = { ...form, hasOwnSizes };
  for (const street of Streets) {
    for (const kind of sizeKindsOf(street)) {
      const shared = `${street}.${kind}`;
      const [oop, ip] = Players.map(player => `${street}.${player}_${kind}`);
      if (hasOwnSizes) Object.assign(changed, { [oop]: form[oop] ?? form[shared], [ip]: form[ip] ?? form[shared] });
      else Object.assign(changed, { [shared]: form[oop] || form[ip], [oop]: undefined, [ip]: undefined });
    }
  }
  return changed;
}
