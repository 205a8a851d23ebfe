// The keys that most spots leave alone, and any locks.
import { Checkbox, Chip } from "../ui/controls.js";
import { counted } from "../ui/format.js";
import { html } from "../ui/preact.js";
import { changeForm } from "./draft.js";
import { Field, Remarks, Section } from "./field.js";

/** @import { View } from "../ui/preact.js" */
/** @import { Form } from "./form.js" */

/** @typedef {{ form: Form }} Props */

/** @type {(props: Props) => View} */
export function RulesSection({ form }) {
  const flag = (name, label) => html`
    <${Checkbox} name=${name} checked=${Boolean(form[name])} onChange=${value => changeForm({ [name]: value })}>
      ${label}
    <//>`;
  return html`
    <${Section} title="Rules" name="rules">
      <div class="fields wide">
        <${Field} name="all_in_threshold" label="Add all-in threshold (%)" placeholder="never"
          title="All-in is added to the sizes wherever it is at most this share of the pot" />
        <${Field} name="force_all_in_threshold" label="Force all-in threshold (%)" placeholder="0"
          title="A bet becomes all-in if the stack that it would leave is at most this share of the pot" />
        <${Field} name="merge_threshold" label="Merging threshold (%)" placeholder="0"
          title="A size is dropped if it is within this share of the next larger one" />
        <${Field} name="unit" label="Unit of the amounts" placeholder="chips or big blinds" />
      </div>
      <div class="row flags">
        <${Checkbox} name="deck" checked=${form.deck === "short"}
          onChange=${isShort => changeForm({ deck: isShort ? "short" : "" })}>Short deck<//>
        ${form.deck === "short" && flag("trips_beat_straight", "Trips beat a straight")}
        ${flag("thousandths", "Round bets to 0.001")}
      </div>
      <${Remarks} about=${["deck", "trips_beat_straight", "thousandths"]} />
    <//>`;
}

/** @type {(props: Props) => View} The locks of one decision share a chip. */
export function LocksSection({ form }) {
  if (form.locks.length === 0) return null;
  const byLine = [...Map.groupBy(form.locks, lock => lock.line)];
  return html`
    <${Section} title="Locks" name="locks"
      tools=${html`<small class="hint">Choose Text at the top to see them in full.</small>`}>
      <div class="row">
        ${byLine.map(([line, locks]) => html`
          <${Chip} key=${line} label=${describe(line, locks)}
            onRemove=${() => changeForm({ locks: form.locks.filter(lock => lock.line !== line) })} />`)}
      </div>
      <${Remarks} about=${["locks"]} />
    <//>`;
}

function describe(line, locks) {
  const what = locks.length === 1 ? locks[0].hands ?? "all hands" : counted(locks.length, "lock");
  return `${line ? `After ${line}` : "First decision"}: ${what}`;
}
