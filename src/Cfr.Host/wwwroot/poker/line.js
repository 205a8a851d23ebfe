// Lines, which are actions and dealt cards with blanks between them.

/** @type {(line: string) => string[]} */
export const wordsOf = line => line.split(/\s+/).filter(Boolean);

/** @type {(...parts: (string | string[])[]) => string} */
export const lineOf = (...parts) => parts.flat().filter(Boolean).join(" ");

/**
 * @param {string[]} words
 * @param {number} position How many of them have been played.
 * @returns {{ line: string, ahead: string }} The route's fields for that step of the line.
 */
export function splitLine(words, position) {
  return { line: lineOf(words.slice(0, position)), ahead: lineOf(words.slice(position)) };
}
