// The spot that is being set up. It outlasts a reload, and the tab.
import { navigate } from "../app/route.js";
import { createSavedStore } from "../ui/store.js";
import { apiPath, fetchText } from "../worker/api.js";
import { ExampleForm } from "./form.js";
import { readSpot } from "./spot-reader.js";
import { writeSpot } from "./spot-writer.js";

/** @import { Store } from "../ui/store.js" */
/** @import { Form } from "./form.js" */

/**
 * @typedef {object} Draft
 * @property {Form} form
 * @property {?string} text What the user has typed as text. While there is any, it is the spot, and the form is not.
 * @property {boolean} showsText
 * @property {string} name The job's name, if the user has given one.
 * @property {string} treeLine The line that the tree's editor is at.
 * @property {?Draft} earlier The draft that this one has replaced as a whole.
 */

const FreshDraft = { form: ExampleForm, text: null, showsText: false, name: "", treeLine: "", earlier: null };

/** @type {Store<Draft>} */
export const draftStore = createSavedStore("draft", FreshDraft, { outlastsTab: true });

/** @type {(changes: Partial<Draft>) => void} */
export function changeDraft(changes) {
  draftStore.set({ ...draftStore.get(), ...changes });
}

/** @type {(changes: Form) => void} */
export function changeForm(changes) {
  changeDraft({ form: { ...draftStore.get().form, ...changes } });
}

/** @type {(draft: Draft) => string} */
export const textOf = draft => draft.text ?? writeSpot(draft.form);

/**
 * Starts afresh. The present draft is kept as the earlier one, so that this can be undone. One that is blank or the
 * untouched example does not take the place of the draft before it.
 * @param {Partial<Draft>} [changes]
 */
export function replaceDraft(changes = {}) {
  const present = draftStore.get();
  const hasNoWork = ["", textOf(FreshDraft).trim()].includes(textOf(present).trim());
  const earlier = hasNoWork && present.earlier ? present.earlier : { ...present, earlier: null };
  draftStore.set({ ...FreshDraft, ...changes, earlier });
}

/** Swaps the present draft and the earlier one. */
export function restoreDraft() {
  const present = draftStore.get();
  draftStore.set({ ...present.earlier, earlier: { ...present, earlier: null } });
}

/**
 * @param {string} path A route that gives a spot file.
 * @returns {Promise<void>}
 */
export async function openInSetup(path) {
  replaceDraft({ form: readSpot(await fetchText(path)) });
  navigate({ view: "setup" });
}

/** @type {(text: string) => boolean} */
export const isPioTree = text => /^\s*(#Range0#|set_range\s)/m.test(text);

/**
 * @param {string} text A spot, a study or a PioSOLVER tree. A tree without a board becomes a study.
 * @returns {Promise<Form>}
 */
export async function formOf(text) {
  const needsFlops = isPioTree(text) && !/^\s*(#Board#|set_board) *\S/m.test(text);
  const path = apiPath("spot", { flops: needsFlops ? ExampleForm.flops : "" });
  return readSpot(await fetchText(path, { method: "POST", body: text }));
}
