// Numbers and words as the page writes them.

export const Missing = "–";

const ByteUnits = ["bytes", "kB", "MB", "GB", "TB"];
const SecondsInMinute = 60;
const SecondsInHour = 3600;
const WholeNumbers = new Intl.NumberFormat("en-US");

/** @type {(number: number) => string} */
export const count = number => WholeNumbers.format(number);

/** @type {(number: number, noun: string) => string} Such as "1 flop" and "1,755 flops". */
export const counted = (number, noun) => `${count(number)} ${noun}${number === 1 ? "" : "s"}`;

/** @type {(chips: number) => string} A pot or a stack, without trailing zeros. */
export const amount = chips => `${Number(chips.toFixed(3))}`;

/** @type {(text: string) => string} */
export const capitalized = text => text.charAt(0).toUpperCase() + text.slice(1);

/**
 * @param {?number} share
 * @param {number} [decimals]
 * @returns {string}
 */
export function percent(share, decimals = 1) {
  return share == null ? Missing : `${fixed(100 * share, decimals)}%`;
}

/**
 * @param {number} value
 * @param {number} decimals
 * @returns {string} As `toFixed`, but never -0.00.
 */
export function fixed(value, decimals) {
  const roundsToZero = Math.abs(value) < 0.5 / 10 ** decimals;
  return (roundsToZero ? 0 : value).toFixed(decimals);
}

/**
 * @param {number} weight
 * @returns {string} A sum of weights, with enough digits to tell a small one from none.
 */
export function combos(weight) {
  return weight >= 1 || weight === 0 ? weight.toFixed(1) : figure(weight, 2);
}

/**
 * @param {number} value
 * @param {number} [digits]
 * @returns {string} So many significant digits, with an exponent if the number is very small or very large.
 */
export function figure(value, digits = 3) {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  const needsExponent = size !== 0 && (size < 1e-4 || size >= 1e7);
  return needsExponent ? rounded.toExponential() : `${rounded}`;
}

/** @type {(size: number) => string} */
export function bytes(size) {
  // A size that would be rounded to 1000 of one unit takes the next.
  const roundedUp = Math.max(1, size * 1.0005);
  const powerOfThousand = Math.floor(Math.log10(roundedUp) / 3);
  const unit = Math.min(ByteUnits.length - 1, powerOfThousand);
  return `${figure(size / 1000 ** unit)} ${ByteUnits[unit]}`;
}

/** @type {(seconds: number) => string} */
export function duration(seconds) {
  if (seconds < 2 * SecondsInMinute) return `${figure(seconds)} s`;
  if (seconds < 2 * SecondsInHour) return `${figure(seconds / SecondsInMinute)} min`;
  return `${figure(seconds / SecondsInHour)} h`;
}
