// The options with which a job starts. Any that is left empty takes the worker's default.
import { html } from "../ui/preact.js";
import { createSavedStore } from "../ui/store.js";

/** @import { View } from "../ui/preact.js" */
/** @import { Store } from "../ui/store.js" */

/**
 * @typedef {{ target: string, iterations: string, time: string, algorithm: string, seed: string, precision: string }}
 *   Options
 */

const Fields = [
  { name: "target", label: "Target", title: "Stop at this exploitability, such as 0.3% (of the pot) or 0.05 (chips)" },
  { name: "iterations", label: "Iterations", title: "Stop after this many iterations" },
  { name: "time", label: "Time", title: "Stop after this time, such as 90s or 10m" },
  {
    name: "algorithm",
    label: "Algorithm",
    suggestions: ["olh+", "cfr+", "dcfr", "dcfr+", "pcfr+", "linear", "cfr", "mccfr", "mccfr:sampling=outcome"],
  },
  { name: "seed", label: "Seed", title: "Only an algorithm that samples, such as mccfr, uses a seed" },
  {
    name: "precision",
    label: "Bits",
    title: "The size of each stored number. Fewer bits take less memory",
    suggestions: ["16", "32", "64"],
  },
];

/**
 * @param {string} key Where the options are saved.
 * @returns {Store<Options>}
 */
export function createOptionsStore(key) {
  return createSavedStore(key, Object.fromEntries(Fields.map(field => [field.name, ""])));
}

/** @type {(options: Options) => Record<string, string>} The options as query parameters. */
export function optionsQuery(options) {
  return Object.fromEntries(Fields.map(({ name }) => [name, options[name].trim()]));
}

/** @type {(props: { store: Store<Options> }) => View} */
export function SolveOptions({ store }) {
  const options = store.use();
  return html`
    <div class="solve-options">
      ${Fields.map(({ name, label, title, suggestions }) => html`
        <label key=${name} class="field" title=${title}>
          <span>${label}</span>
          <input name=${name} placeholder="default" autocomplete="off" list=${suggestions && `${name}-choices`}
            value=${options[name]} onInput=${event => store.set({ ...store.get(), [name]: event.target.value })} />
          ${suggestions && html`
            <datalist id="${name}-choices">${suggestions.map(value => html`<option value=${value} />`)}</datalist>`}
        </label>`)}
    </div>`;
}
