// Fills the form from a spot file as the worker writes it. Whatever people type goes through the worker first, so this
// needs only a small part of TOML.
import { BlankForm, NoSizes, ShareKeys, Streets, withOwnSizes } from "./form.js";

/** @import { Form } from "./form.js" */

// The first that fits is taken. Blanks and commas fit none, and are skipped.
const TokenKinds = {
  multilineString: /"""\n(?:[^"\\]|\\.)*"""/,
  string: /"(?:[^"\\]|\\.)*"/,
  comment: /#.*/,
  tableHeader: /^\[.*\]$/,
  punctuation: /[[\]{}=]/,
  keyOrBareValue: /[^\s,[\]{}=]+/,
};
const Token = new RegExp(Object.values(TokenKinds).map(kind => kind.source).join("|"), "gm");

/**
 * @param {string} text
 * @returns {Form}
 */
export function readSpot(text) {
  const { keys, locks } = readKeys(text);
  const form = { ...BlankForm, ...keys, locks };

  if (keys.blinds) {
    const [smallBlind, bigBlind] = keys.blinds;
    const beforeFlop = { smallBlind, bigBlind, deadMoney: keys.pot ?? "", dealtFlops: keys.flops ?? "" };
    Object.assign(form, { start: "blinds", pot: "", flops: BlankForm.flops, ...beforeFlop });
  } else if (keys.flops) {
    form.start = "flops";
  }
  if (keys["icm.stacks"]) {
    const [oopStack, ipStack, ...others] = keys["icm.stacks"];
    const lists = { otherStacks: others.join(", "), "icm.payouts": keys["icm.payouts"].join(", ") };
    Object.assign(form, { hasPrizes: true, oopStack, ipStack, ...lists });
  }
  for (const key of ShareKeys.filter(each => each in keys)) form[key] = inPercent(keys[key]);
  for (const street of Streets.filter(each => keys[`${each}.donk`] === "")) form[`${street}.donk`] = NoSizes;

  const hasOwnSizes = Object.keys(keys).some(key => /\.(oop|ip)_/.test(key));
  return hasOwnSizes ? withOwnSizes(form, true) : form;
}

/** The point is moved in the text, which loses no digit. */
function inPercent(fraction) {
  const [whole, decimals = ""] = fraction.split(".");
  const digits = decimals.padEnd(2, "0");
  return `${whole}${digits.slice(0, 2)}.${digits.slice(2)}`.replace(/^0+(?=\d)/, "").replace(/\.0*$/, "");
}

/** Keys get their table's name before them, and numbers stay texts. */
function readKeys(text) {
  const tokens = text.match(Token).filter(token => !token.startsWith("#")).reverse();
  const keys = {};
  const locks = [];
  let table = keys;
  let prefix = "";
  while (tokens.length > 0) {
    const token = tokens.pop();
    if (token === "[[lock]]") {
      table = {};
      prefix = "";
      locks.push(table);
    } else if (token.startsWith("[")) {
      table = keys;
      prefix = `${token.slice(1, -1)}.`;
    } else {
      table[prefix + token] = readAssigned(tokens);
    }
  }
  return { keys, locks };
}

// These take their tokens from the end of the list.

function readAssigned(tokens) {
  const equalsSign = tokens.pop();
  if (equalsSign !== "=") throw new Error("This page cannot read the spot that Cfr sent. Reload the page.");
  return readValue(tokens);
}

function readValue(tokens) {
  const token = tokens.pop();
  if (token === "[") return readUntil("]", tokens, readValue);
  if (token === "{") return Object.fromEntries(readUntil("}", tokens, readEntry));
  if (token === "true" || token === "false") return token === "true";
  if (token.startsWith('"""')) return JSON.parse(`"${token.slice(4, -3).replaceAll("\n", "\\n")}"`);
  return token.startsWith('"') ? JSON.parse(token) : token;
}

function readEntry(tokens) {
  const key = readValue(tokens);
  return [key, readAssigned(tokens)];
}

function readUntil(closer, tokens, readItem) {
  const items = [];
  while (tokens.at(-1) !== closer) items.push(readItem(tokens));
  tokens.pop();
  return items;
}
