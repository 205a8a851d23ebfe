// Small controls that every view uses.
import { html } from "./preact.js";

/** @import { View } from "./preact.js" */

/**
 * A row of buttons, of which one is pressed.
 * @param {object} props
 * @param {string} props.label
 * @param {[value: string, name: string, tooltip?: string][]} props.choices
 * @param {string} props.value
 * @param {(value: string) => void} props.onChange
 * @returns {View}
 */
export function Segmented({ label, choices, value, onChange }) {
  return html`
    <div class="segmented" role="group" aria-label=${label}>
      ${choices.map(([choice, name, tooltip]) => html`
        <button type="button" key=${choice} data-key=${choice} aria-pressed=${choice === value} title=${tooltip}
          onClick=${() => onChange(choice)}>${name}</button>`)}
    </div>`;
}

/**
 * @param {object} props
 * @param {string} props.name
 * @param {string} props.label
 * @param {[value: string, name: string][]} props.choices
 * @param {string} props.value
 * @param {(value: string) => void} props.onChange
 * @returns {View}
 */
export function Select({ name, label, choices, value, onChange }) {
  return html`
    <select name=${name} aria-label=${label} value=${value} onChange=${event => onChange(event.target.value)}>
      ${choices.map(([choice, text]) => html`<option key=${choice} value=${choice}>${text}</option>`)}
    </select>`;
}

/**
 * @param {{ name: string, checked: boolean, onChange: (checked: boolean) => void, children: View }} props
 * @returns {View}
 */
export function Checkbox({ name, checked, onChange, children }) {
  return html`
    <label class="checkbox">
      <input type="checkbox" name=${name} checked=${checked} onChange=${event => onChange(event.target.checked)} />
      <span>${children}</span>
    </label>`;
}

/**
 * Something that was chosen, with a button that takes it back.
 * @param {{ label: string, onRemove: () => void, children?: View }} props
 * @returns {View}
 */
export function Chip({ label, onRemove, children }) {
  return html`
    <span class="chip">
      <span>${children ?? label}</span>
      <button type="button" aria-label="Remove ${label}" onClick=${onRemove}>×</button>
    </span>`;
}

/**
 * @param {{ message: ?string }} props
 * @returns {View} The error, or nothing.
 */
export function Problem({ message }) {
  return message ? html`<p class="message error" role="alert">${message}</p>` : null;
}

/**
 * Stands in for a view that has nothing to show.
 * @param {{ children: View }} props
 * @returns {View}
 */
export function Blank({ children }) {
  return html`<div class="blank">${children}</div>`;
}
