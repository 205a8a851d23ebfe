// Writes the form as a spot file. It checks nothing: the worker does, and its messages name a line of this text.
import { NoSizes, Players, ShareKeys, sizeKeysOf, streetsOf } from "./form.js";

/** @import { Form, Lock } from "./form.js" */

/** @type {(form: Form) => string} */
export function writeSpot(form) {
  const text = name => (form[name] ?? "").trim();
  const tables = [
    keyLines({ game: quoted("holdem"), ...startKeys(form, text), ...ruleKeys(form, text) }),
    table("[ranges]", Object.fromEntries(Players.map(player => [player, quoted(text(`ranges.${player}`))]))),
    ...streetsOf(form).map(street => table(`[${street}]`, streetKeys(form, street, text))),
    form.hasPrizes && table("[icm]", prizeKeys(text)),
    ...form.locks.map(lockText),
  ];
  return tables.filter(Boolean).join("\n");
}

/** @type {(lock: Lock) => string} */
export function lockText({ line, hands, play, priority }) {
  const shares = Object.entries(play).map(([action, share]) => `${quoted(action)} = ${share}`);
  return table("[[lock]]", {
    line: quoted(line),
    hands: hands && quoted(hands),
    play: `{ ${shares.join(", ")} }`,
    priority: priority && `${priority}`,
  });
}

// Each of these gives keys with their values as the file has them. One whose value is empty or false is left out.

function startKeys(form, text) {
  const stack = !form.hasPrizes && number(text("stack"));
  if (form.start === "board") return { board: quoted(text("board")), pot: number(text("pot")), stack };
  if (form.start === "flops") return { flops: number(text("flops")), pot: number(text("pot")), stack };
  return {
    blinds: list([text("smallBlind"), text("bigBlind")].map(number)),
    ante: text("ante") && number(text("ante")),
    pot: text("deadMoney") && number(text("deadMoney")),
    stack,
    flops: text("dealtFlops") && number(text("dealtFlops")),
  };
}

function ruleKeys(form, text) {
  const isShortDeck = form.deck === "short";
  const share = key => text(key) && quoted(`${text(key).replace(/\s*%$/, "")}%`);
  const keys = {
    unit: text("unit") && quoted(text("unit")),
    thousandths: form.thousandths && "true",
    deck: isShortDeck && quoted("short"),
    trips_beat_straight: isShortDeck && form.trips_beat_straight && "true",
    ...Object.fromEntries(ShareKeys.map(key => [key, share(key)])),
    rake_cap: text("rake_cap") && number(text("rake_cap")),
    add_lines: form.add_lines.length > 0 && list(form.add_lines.map(quoted)),
    remove_lines: form.remove_lines.length > 0 && list(form.remove_lines.map(quoted)),
  };
  return form.hasPrizes ? { ...keys, rake: false, rake_cap: false } : keys;
}

function streetKeys(form, street, text) {
  const sizes = sizeKeysOf(form, street).map(key => {
    const typed = text(`${street}.${key}`);
    return [key, typed && quoted(typed.toLowerCase() === NoSizes ? "" : typed)];
  });
  return { ...Object.fromEntries(sizes), limp: street === "preflop" && !form["preflop.limp"] && "false" };
}

function prizeKeys(text) {
  return {
    payouts: list(amountsIn(text("icm.payouts"))),
    stacks: list([number(text("oopStack")), number(text("ipStack")), ...amountsIn(text("otherStacks"))]),
    unit: text("icm.unit") && quoted(text("icm.unit")),
  };
}

/** A comma before exactly three digits may set off thousands, so it stays for the worker to judge. */
function amountsIn(typed) {
  return typed.split(/[\s;]+|,(?!\d{3}(?!\d))/).filter(Boolean).map(number);
}

function table(header, keys) {
  const lines = keyLines(keys);
  return lines && `${header}\n${lines}`;
}

function keyLines(keys) {
  return Object.entries(keys).filter(([, value]) => value).map(([key, value]) => `${key} = ${value}\n`).join("");
}

function list(items) {
  return `[${items.join(", ")}]`;
}

/** Its decimals stay as they were typed, since they decide how bets are rounded. */
function number(typed) {
  return /^(0|[1-9]\d{0,14})(\.\d+)?$/.test(typed) ? typed : quoted(typed);
}

/** JSON's escapes are TOML's too. */
function quoted(text) {
  if (!text.includes("\n")) return JSON.stringify(text);
  const lines = text.split(/\r?\n/).map(line => JSON.stringify(line).slice(1, -1));
  return `"""\n${lines.join("\n")}"""`;
}
