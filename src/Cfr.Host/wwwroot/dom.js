// Builds elements. Strings only ever become text nodes, so no name from a game file can be markup.
// Wherever a function takes children, they may be nested in arrays, and null, undefined and false are left out.

// For each element that `fillIfChanged` has filled, the JSON of what it shows.
const shownData = new WeakMap();

export const byId = id => document.getElementById(id);

/** Keys that start with "on" are listeners, those that start with "--" are CSS variables, and the rest attributes. */
export function el(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [key, value] of Object.entries(attributes)) {
    if (value == null) continue;
    if (key.startsWith("on")) {
      element.addEventListener(key.slice("on".length), value);
    } else if (key.startsWith("--")) {
      element.style.setProperty(key, value);
    } else if (typeof value === "boolean" && !key.startsWith("aria-")) {
      element.toggleAttribute(key, value);
    } else {
      element.setAttribute(key, value);
    }
  }
  element.append(...flatten(children));
  return element;
}

/**
 * Replaces an element's children. If one with a data-key had the keyboard focus, the focus moves to the new element
 * with the same key, or else to the one marked data-default-focus.
 */
export function fill(parent, ...children) {
  const focused = document.activeElement;
  const focusedKey = parent.contains(focused) ? focused.dataset.key : undefined;
  parent.replaceChildren(...flatten(children));
  if (focusedKey === undefined) return;

  const sameKey = parent.querySelector(`[data-key="${CSS.escape(focusedKey)}"]:not(:disabled)`);
  const successor = sameKey ?? parent.querySelector("[data-default-focus]");
  successor?.focus({ preventScroll: true });
}

/** Fills an element only if the data that it shows has changed, which spares a selection or a click under way. */
export function fillIfChanged(parent, data, buildChildren) {
  const json = JSON.stringify(data);
  if (shownData.get(parent) === json) return;
  shownData.set(parent, json);
  fill(parent, buildChildren());
}

/** Shows an error at the top of the page until it is dismissed. */
export function showError(message) {
  const dismiss = el("button", { onclick: () => notice.remove() }, "Dismiss");
  const notice = el("div", {}, el("span", { class: "error" }, message), dismiss);
  byId("notices").append(notice);
}

/** A function that runs the action once it has not been called for so long. */
export function debounced(action, milliseconds) {
  let timer;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(action, milliseconds);
  };
}

function flatten(children) {
  return children.flat(Infinity).filter(child => child != null && child !== false);
}
