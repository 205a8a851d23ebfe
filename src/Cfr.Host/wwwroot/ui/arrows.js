// A grid or a list is one stop for the Tab key, and the arrow keys move within it.

/**
 * @param {string} selector The items, row by row.
 * @param {number} [columns] With one, all four arrows go through the items in their order.
 * @returns {(event: KeyboardEvent) => void} A listener for keydown on the items' container.
 */
export function arrowKeys(selector, columns = 1) {
  const steps = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -columns, ArrowDown: columns };
  return event => {
    const items = [...event.currentTarget.querySelectorAll(selector)];
    const from = items.indexOf(event.target);
    if (from < 0 || !(event.key in steps) || event.altKey || event.metaKey) return;

    event.preventDefault();
    const to = from + steps[event.key];
    const isSideways = event.key === "ArrowLeft" || event.key === "ArrowRight";
    const leavesRow = columns > 1 && Math.floor(to / columns) !== Math.floor(from / columns);
    if (!(isSideways && leavesRow)) items[to]?.focus();
  };
}
