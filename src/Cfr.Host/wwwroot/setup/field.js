// The fields of the form. Each shows what the worker has said about it.
import { createContext, html, useContext } from "../ui/preact.js";
import { changeForm } from "./draft.js";

/** @import { View } from "../ui/preact.js" */

/** Its value has the `form`, and the `remarks` about it. */
export const FormContext = createContext(null);

/**
 * @param {{ about: string[] }} props Keys of the file.
 * @returns {View}
 */
export function Remarks({ about }) {
  const remarks = useContext(FormContext).remarks.filter(remark => about.includes(remark.field));
  return remarks.map(({ kind, text, field }) => html`<p class="remark ${kind}" data-field=${field}>${text}</p>`);
}

/**
 * Any other props are attributes of the input.
 * @param {object} props
 * @param {string} props.name
 * @param {string} props.label
 * @param {string} [props.about] The key in the file, if that is not the name.
 * @param {boolean} [props.sharesRemarks] The key has several fields, below which its remarks stand once.
 * @param {boolean} [props.isLong] It takes several lines.
 * @param {View} [props.children] What stands below the input.
 * @returns {View}
 */
export function Field({ name, label, about = name, sharesRemarks, isLong, children, ...attributes }) {
  const { form, remarks } = useContext(FormContext);
  const isWrong = remarks.some(remark => remark.kind === "error" && remark.field === about);
  return html`
    <div class="field">
      <label for="field-${name}">${label}</label>
      <${isLong ? "textarea" : "input"} id="field-${name}" name=${name} value=${form[name] ?? ""} autocomplete="off"
        spellcheck=${false} aria-invalid=${isWrong} ...${attributes}
        onInput=${event => changeForm({ [name]: event.target.value })} />
      ${children}
      ${!sharesRemarks && html`<${Remarks} about=${[about]} />`}
    </div>`;
}

/** @type {(props: { title: string, name: string, tools?: View, children: View }) => View} */
export function Section({ title, name, tools, children }) {
  return html`
    <section class="card stack" id="setup-${name}" aria-label=${title}>
      <div class="row spread"><h2>${title}</h2>${tools}</div>
      ${children}
    </section>`;
}
