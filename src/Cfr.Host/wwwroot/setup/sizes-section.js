// The bet and raise sizes of each street.
import { Checkbox } from "../ui/controls.js";
import { capitalized } from "../ui/format.js";
import { toggled } from "../ui/lists.js";
import { html } from "../ui/preact.js";
import { changeForm } from "./draft.js";
import { Field, Remarks, Section } from "./field.js";
import { NoSizes, sizeKeysOf, streetsOf, withOwnSizes } from "./form.js";

/** @import { View } from "../ui/preact.js" */
/** @import { Form } from "./form.js" */

const Presets = {
  bet: ["25%", "33%", "50%", "75%", "100%", "150%", "a"],
  raise: ["2x", "2.5x", "3x", "50%", "100%", "a"],
  donk: [],
};

const Labels = {
  bet: "Bets",
  raise: "Raises",
  oop_bet: "OOP's bets",
  oop_raise: "OOP's raises",
  ip_bet: "IP's bets",
  ip_raise: "IP's raises",
  donk: "OOP's donk bets (after calling)",
};

/** @type {(props: { form: Form }) => View} */
export function SizesSection({ form }) {
  const tools = html`
    <${Checkbox} name="hasOwnSizes" checked=${Boolean(form.hasOwnSizes)}
      onChange=${hasOwnSizes => changeForm(withOwnSizes(form, hasOwnSizes))}>Separate sizes for OOP and IP<//>`;
  return html`
    <${Section} title="Sizes" name="sizes" tools=${tools}>
      <div class="streets">
        ${streetsOf(form).map(street => html`<${Street} key=${street} form=${form} street=${street} />`)}
      </div>
      <small class="hint">
        A size is a share of the pot (60%), a multiple of the bet (2.5x), chips (40c), geometric (e) or all-in (a).
      </small>
    <//>`;
}

function Street({ form, street }) {
  return html`
    <div class="stack" role="group" aria-label=${street}>
      <h4>${street === "preflop" ? "Before the flop" : capitalized(street)}</h4>
      ${sizeKeysOf(form, street).map(key => html`<${Sizes} key=${key} form=${form} street=${street} sizeKey=${key} />`)}
      ${street === "preflop" && html`
        <${Checkbox} name="preflop.limp" checked=${form["preflop.limp"]}
          onChange=${limp => changeForm({ "preflop.limp": limp })}>The small blind may limp<//>`}
      <${Remarks} about=${[street, `${street}.limp`]} />
    </div>`;
}

function Sizes({ form, street, sizeKey }) {
  const name = `${street}.${sizeKey}`;
  const kind = sizeKey.split("_").at(-1);
  const sizes = (form[name] ?? "").split(/[\s,;]+/).filter(Boolean);
  const placeholder = kind === "donk" ? `same as bets, or type ${NoSizes}` : NoSizes;

  // The Tab key skips the preset buttons, since a size is quicker to type.
  return html`
    <${Field} name=${name} label=${Labels[sizeKey]} placeholder=${placeholder}>
      <div class="row presets">
        ${Presets[kind].map(size => html`
          <button type="button" key=${size} data-key="${name} ${size}" tabindex="-1"
            aria-pressed=${sizes.includes(size)}
            onClick=${() => changeForm({ [name]: toggled(sizes, size).join(", ") })}>
            ${size === "a" ? "all-in" : size}
          </button>`)}
      </div>
    <//>`;
}
