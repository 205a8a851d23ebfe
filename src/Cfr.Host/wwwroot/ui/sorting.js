// The order of a table's rows. It is written as a column's key, with a minus before it for the largest first.

/** @import { View } from "./preact.js" */

/**
 * @typedef {object} Column
 * @property {string} key
 * @property {View} label
 * @property {(row: any) => View} cell
 * @property {(row: any) => ?number} [value] What it sorts by. A column without one does not sort.
 * @property {string} [title]
 * @property {string} [class]
 * @property {string} [colour] That of the action which the column is about.
 */

/**
 * @template Row
 * @param {Row[]} rows
 * @param {Column[]} columns
 * @param {string} order If it names no column, the rows stay as they are.
 * @returns {Row[]} Rows without a value come last either way.
 */
export function sorted(rows, columns, order) {
  const column = columns.find(each => each.key === order.replace(/^-/, ""));
  if (!column?.value) return rows;

  const sign = order.startsWith("-") ? -1 : 1;
  const keyed = rows.map(row => {
    const value = column.value(row);
    return { row, key: value == null ? Number.MAX_VALUE : sign * value };
  });
  return keyed.sort((first, second) => first.key - second.key).map(entry => entry.row);
}

/**
 * @param {string} order
 * @param {string} key
 * @returns {string} The order after a click on this column: the largest first, and then the smallest.
 */
export function nextOrder(order, key) {
  return order === `-${key}` ? key : `-${key}`;
}
