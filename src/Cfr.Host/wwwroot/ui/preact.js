// The page is drawn by Preact, from templates that htm reads. A redraw changes only what differs, so it keeps the
// focus, the scrolling and a click that is under way. Strings only ever become text, never markup.
import htm from "../htm/htm.mjs";
import { useReducer } from "../preact/hooks.mjs";
import { h } from "../preact/preact.mjs";

export { createContext, render } from "../preact/preact.mjs";
export { useContext, useLayoutEffect, useMemo, useRef, useState } from "../preact/hooks.mjs";

/** @typedef {object | string | null} View What a component returns. */

/** @type {(strings: TemplateStringsArray, ...values: unknown[]) => View} */
export const html = htm.bind(h);

/** @type {() => () => void} A hook that gives a function which redraws its component. */
export function useRedraw() {
  const [, redraw] = useReducer(count => count + 1, 0);
  return redraw;
}

/**
 * @param {Record<string, unknown>} conditions
 * @returns {string} The names whose conditions hold, for a class attribute.
 */
export function classes(conditions) {
  return Object.keys(conditions).filter(name => conditions[name]).join(" ");
}
