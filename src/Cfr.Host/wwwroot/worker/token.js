// The worker's token, which is kept until the tab closes, and the dialog that asks for it.
import { html, useLayoutEffect, useRef } from "../ui/preact.js";
import { createSavedStore, createStore } from "../ui/store.js";

/** @import { View } from "../ui/preact.js" */

const saved = createSavedStore("credentials", { token: null });

// Requests that are refused at the same time all wait for one answer.
const question = createStore(null);

/** @type {() => ?string} */
export const storedToken = () => saved.get().token;

/** @type {() => Promise<void>} Resolves once the dialog has closed, with or without a new token. */
export function askForToken() {
  if (!question.get()) question.set(Promise.withResolvers());
  return question.get().promise;
}

/** @type {() => View} */
export function TokenDialog() {
  const asked = question.use();
  const dialog = useRef(null);
  useLayoutEffect(() => dialog.current?.showModal(), [asked]);
  if (!asked) return null;

  function onClose() {
    const field = dialog.current.querySelector("[name=token]");
    if (field.validity.valid) saved.set({ token: field.value.trim() });
    field.value = "";
    question.set(null);
    asked.resolve();
  }

  const hint = storedToken() === null
    ? "Enter the CFR_TOKEN that the worker was started with. It is kept until this tab closes."
    : "That token was not accepted.";
  return html`
    <dialog id="token-dialog" aria-labelledby="token-title" ref=${dialog} onClose=${onClose}>
      <form method="dialog" class="stack">
        <h2 id="token-title">This worker needs its token</h2>
        <p class="hint">${hint}</p>
        <input name="user" value="cfr" autocomplete="username" hidden />
        <div class="row">
          <input name="token" type="password" class="grow" pattern="[ -~]+" autocomplete="current-password"
            aria-label="Token" required />
          <button class="primary">Open</button>
        </div>
      </form>
    </dialog>`;
}
