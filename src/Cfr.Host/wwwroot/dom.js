// Builds elements. Strings only ever become text nodes, so no name from a game file can be markup.

export const byId = id => document.getElementById(id);

/** Keys that start with "on" are listeners, those that start with "--" are CSS variables, and the rest are attributes. */
export function el(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  for (const [key, value] of Object.entries(attributes)) {
    if (value == null) continue;
    if (key.startsWith("on")) node.addEventListener(key.slice(2), value);
    else if (key.startsWith("--")) node.style.setProperty(key, value);
    else if (typeof value === "boolean" && !key.startsWith("aria-")) node.toggleAttribute(key, value);
    else node.setAttribute(key, value);
  }
  node.append(...present(children));
  return node;
}

/** Replaces an element's children. The keyboard focus moves to the new element with the same data-key, or else to the one marked data-home. */
export function fill(parent, ...children) {
  const key = parent.contains(document.activeElement) ? document.activeElement.dataset.key : undefined;
  parent.replaceChildren(...present(children));
  if (key === undefined) return;
  (parent.querySelector(`[data-key="${CSS.escape(key)}"]:not(:disabled)`) ?? parent.querySelector("[data-home]"))?.focus({ preventScroll: true });
}

/** Fills an element only if what it shows has changed, which spares a selection or a click that is under way. */
export function refill(parent, facts, build) {
  const text = JSON.stringify(facts);
  if (parent.shown === text) return;
  parent.shown = text;
  fill(parent, build());
}

export function notify(message) {
  const notice = el("div", {}, el("span", { class: "error" }, message), el("button", { onclick: () => notice.remove() }, "Dismiss"));
  byId("notices").append(notice);
}

/** A listener that shows what goes wrong in it. */
export const telling = action => async event => {
  try {
    await action(event);
  } catch (error) {
    notify(error.message);
  }
};

export function debounced(action, milliseconds) {
  let timer;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(action, milliseconds);
  };
}

const present = children => children.flat(Infinity).filter(child => child != null && child !== false);
