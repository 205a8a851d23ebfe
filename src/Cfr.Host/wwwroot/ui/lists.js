// Sums, means and changes of lists.

/**
 * @template T
 * @param {T[]} list
 * @param {T} item
 * @returns {T[]} The list with the item if it lacked it, and without it otherwise.
 */
export function toggled(list, item) {
  return list.includes(item) ? list.filter(other => other !== item) : [...list, item];
}

/**
 * @template T
 * @param {T[]} items
 * @param {(item: T) => number} [numberOf] By default the items are the numbers.
 * @returns {number}
 */
export function sumOf(items, numberOf = Number) {
  return items.reduce((sum, item) => sum + numberOf(item), 0);
}

/**
 * @template T
 * @param {T[]} items
 * @param {(item: T) => ?number} figureOf An item without a figure does not count.
 * @param {(item: T) => number} weightOf
 * @returns {?number} Null if the items that count have no weight.
 */
export function weightedMean(items, figureOf, weightOf) {
  let totalWeight = 0;
  let weightedSum = 0;
  for (const item of items) {
    const figure = figureOf(item);
    if (figure == null) continue;
    const weight = weightOf(item);
    totalWeight += weight;
    weightedSum += weight * figure;
  }
  return totalWeight > 0 ? weightedSum / totalWeight : null;
}
