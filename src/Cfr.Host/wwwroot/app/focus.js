// When the element with the keyboard's focus leaves the page, the focus moves to the nearest one that is left.

const Focusable = ":is(button, a[href], input, select, textarea):not(:disabled, [hidden], [tabindex='-1'])";

/** @type {(root: HTMLElement) => void} */
export function keepFocus(root) {
  // The focused element, and then its ancestors.
  let path = [];

  root.addEventListener("focusin", event => {
    path = event.composedPath().filter(target => target instanceof Element);
  });

  function restore() {
    const isLost = path.length > 0 && !path[0].isConnected && document.activeElement === document.body;
    if (!isLost) return;
    for (const ancestor of path.filter(element => element.isConnected)) {
      const successor = ancestor.querySelector("[data-default-focus]") ?? ancestor.querySelector(Focusable);
      if (!successor) continue;

      // A text field would open a phone's keyboard, so one that nobody asked for passes the focus on.
      const target = successor.matches("input, textarea") ? ancestor.querySelector("button") : successor;
      if (!target) continue;
      target.focus({ preventScroll: true });
      return;
    }
  }

  new MutationObserver(restore).observe(root, { childList: true, subtree: true });
}
