// Starts a job that solves the spot with the edits as locks.
import { navigate, toJob } from "../app/route.js";
import { freeName, stemOf } from "../jobs/names.js";
import { createOptionsStore, optionsQuery, SolveOptions } from "../jobs/solve-options.js";
import { submitJob } from "../jobs/submit.js";
import { Checkbox, Problem } from "../ui/controls.js";
import { html } from "../ui/preact.js";
import { createSavedStore } from "../ui/store.js";
import { useTask } from "../ui/use-task.js";
import { lockedSpot } from "./locked-spot.js";

/** @import { Route } from "../app/route.js" */
/** @import { View } from "../ui/preact.js" */
/** @import { Job } from "../worker/types.js" */
/** @import { Edit } from "./edits.js" */

const options = createOptionsStore("lock options");
const choices = createSavedStore("lock choices", { holdsOthers: true, startsWarm: true });

/**
 * @param {object} props
 * @param {Job} props.job
 * @param {Route} props.route
 * @param {Edit[]} props.edits
 * @returns {View}
 */
export function LockedSolve({ job, route, edits }) {
  const chosen = choices.use();
  const task = useTask(JSON.stringify([edits, chosen, options.use()]));

  async function solve(signal) {
    const spot = await lockedSpot(job, route.flop, edits, { holdsOthers: chosen.holdsOthers, signal });
    const start = chosen.startsWarm ? { start: job.id, flop: route.flop } : {};
    const started = await submitJob(lockedName(job, route.flop), spot, { ...optionsQuery(options.get()), ...start });
    navigate({ ...toJob(started.id, "strategy"), line: route.line });
  }

  return html`
    <h4>Solve again</h4>
    <${Checkbox} name="holds-others" checked=${chosen.holdsOthers}
      onChange=${holdsOthers => choices.set({ ...chosen, holdsOthers })}>
      At each edited decision, also lock the other hands to their solved strategy
    <//>
    <details>
      <summary>Options</summary>
      <div class="stack">
        <${SolveOptions} store=${options} />
        <${Checkbox} name="starts-warm" checked=${chosen.startsWarm}
          onChange=${startsWarm => choices.set({ ...chosen, startsWarm })}>Start from this solution<//>
      </div>
    </details>
    <${Problem} message=${task.error} />
    <div class="row">
      <button id="solve-locked" class="primary" aria-disabled=${task.isBusy} onClick=${() => task.run(solve)}>
        ${task.isBusy ? "Starting…" : "Solve with these locks"}
      </button>
    </div>`;
}

/** Such as turn-locked.toml. Locking that job again gives turn-locked-2.toml. */
function lockedName(job, flop) {
  const original = stemOf(job.id).replace(/-locked(-\d+)?$/, "");
  const stem = [original, flop, "locked"].filter(Boolean).join("-");
  return freeName(`${stem}.toml`);
}
