// Places on a scale: of numbers, of colours, and across an element.

/** @type {(value: number, least: number, most: number) => number} */
export const clamp = (value, least, most) => Math.min(Math.max(value, least), most);

/**
 * @param {number} place From 0 to 1.
 * @param {string[]} variables The CSS variables of the colours at 0, 0.5 and 1.
 * @returns {string} A CSS colour.
 */
export function colourAt(place, [low, middle, high]) {
  const end = place < 0.5 ? low : high;
  const percentOfEnd = Math.round(200 * Math.abs(place - 0.5));
  return `color-mix(in oklab, var(${end}) ${percentOfEnd}%, var(${middle}))`;
}

/**
 * @param {PointerEvent} event
 * @returns {number} From 0 at the left edge of the element that listens to 1 at its right edge.
 */
export function pointerPlace(event) {
  const { left, width } = event.currentTarget.getBoundingClientRect();
  return clamp((event.clientX - left) / width, 0, 1);
}
