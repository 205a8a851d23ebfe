// The worker's token, which is kept until the tab closes, and the dialog that asks for it.
import { byId } from "./dom.js";

const StorageKey = "token";

// Requests that are refused at the same time all wait for one dialog.
let dialogClosed = null;

export const storedToken = () => sessionStorage.getItem(StorageKey);

/** Resolves once the dialog has closed, with or without a new token. */
export function askForToken({ wasRejected }) {
  dialogClosed ??= showDialog(wasRejected);
  return dialogClosed;
}

function showDialog(wasRejected) {
  const dialog = byId("token-dialog");
  const field = dialog.querySelector("[name=token]");
  byId("token-hint").textContent = wasRejected
    ? "That token was not accepted."
    : "It is the worker's CFR_TOKEN, and is kept until this tab closes.";
  field.value = "";
  dialog.showModal();

  return new Promise(resolve => {
    function onClose() {
      if (field.value && field.validity.valid) sessionStorage.setItem(StorageKey, field.value.trim());
      dialogClosed = null;
      resolve();
    }
    dialog.addEventListener("close", onClose, { once: true });
  });
}
