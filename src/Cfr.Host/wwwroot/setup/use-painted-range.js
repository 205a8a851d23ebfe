// Keeps a range's text and its weights in step. The worker reads typed text, so every solver's notation works.
import { combosIn } from "../poker/hands.js";
import { rangeText } from "../poker/range-text.js";
import { useRef } from "../ui/preact.js";
import { apiPath } from "../worker/api.js";
import { usePosted } from "../worker/use-posted.js";

const NoWeights = {};

/**
 * @typedef {object} PaintedRange
 * @property {Record<string, number>} weights By combo. They are those of an earlier text until this one has been read.
 * @property {boolean} canPaint Painting over a text that has not been read would lose it.
 * @property {(cell: string, weight: number) => boolean} hasWeight Whether all the cell's combos have it.
 * @property {(cell: string, weight: number) => void} paint
 */

/**
 * @param {string} text
 * @param {Set<string>} deck
 * @param {(text: string) => void} setText
 * @returns {PaintedRange}
 */
export function usePaintedRange(text, deck, setText) {
  // This is not state, since a stroke may paint several cells between two redraws.
  const known = useRef({ text: "", weights: NoWeights });
  if (text.trim() === "") known.current = { text, weights: NoWeights };

  const mustBeRead = known.current.text !== text;
  const read = usePosted(mustBeRead ? apiPath("range") : null, text);
  if (mustBeRead && read.isCurrent && !read.error) known.current = { text, weights: read.data };

  function paint(cell, weight) {
    const weights = { ...known.current.weights };
    for (const combo of combosIn(cell)) weights[combo] = weight;
    known.current = { text: rangeText(weights, { deck, hasRuns: true }), weights };
    setText(known.current.text);
  }

  return {
    weights: known.current.weights,
    canPaint: known.current.text === text,
    hasWeight: (cell, weight) => combosIn(cell).every(combo => known.current.weights[combo] === weight),
    paint,
  };
}
