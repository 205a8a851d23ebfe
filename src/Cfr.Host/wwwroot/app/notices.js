// Messages about files that go in or out. They float over the page, so they are seen wherever it is scrolled.
import { html } from "../ui/preact.js";
import { createStore } from "../ui/store.js";

/** @import { View } from "../ui/preact.js" */

/**
 * @typedef {object} Notice
 * @property {string} key A notice replaces the one with the same key.
 * @property {"error" | "progress"} kind
 * @property {string} text
 * @property {{ name: string, run: () => void }[]} [actions]
 */

const notices = createStore([]);

/** @type {(notice: Notice) => void} */
export function showNotice(notice) {
  const shown = notices.get();
  const index = shown.findIndex(other => other.key === notice.key);
  notices.set(index < 0 ? [...shown, notice] : shown.with(index, notice));
}

/** @type {(key: string) => void} */
export function clearNotice(key) {
  notices.set(notices.get().filter(notice => notice.key !== key));
}

/** Call this when the user opens more files, since the errors shown were about the earlier ones. */
export function clearErrors() {
  notices.set(notices.get().filter(notice => notice.kind !== "error"));
}

/** @type {() => View} */
export function Notices() {
  const items = notices.use().map(notice => html`<${Item} key=${notice.key} notice=${notice} />`);
  return html`<div id="notices">${items}</div>`;
}

function Item({ notice }) {
  const isError = notice.kind === "error";
  const dismiss = { name: "Dismiss", run: () => clearNotice(notice.key) };
  const actions = [...notice.actions ?? [], ...isError ? [dismiss] : []];
  return html`
    <div class="notice ${notice.kind}" role=${isError ? "alert" : null}>
      <p>${notice.text}</p>
      <div class="row">
        ${actions.map(({ name, run }) => html`<button key=${name} data-key=${name} onClick=${run}>${name}</button>`)}
      </div>
    </div>`;
}
