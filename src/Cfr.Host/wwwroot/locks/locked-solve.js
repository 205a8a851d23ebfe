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

const options = createOptionsStore("lock options");
const choices = createSavedStore("lock choices", { holdsOthers: true, startsWarm: true });

/**
 * @param {object} props
 * @param {import("../worker/types.js").Job} props.job
 * @param {import("../app/route.js").Route} props.route
 * @param {import("./edits.js").Edit[]} props.edits
 * @returns {import("../ui/preact.js").View}
 */
export function LockedSolve({ job, route, edits }) {
  const chosen = choices.use();
  const task = useTask(JSON.stringify([edits, chosen, options.use()]));

  async function solve(signal) {
    const spot = await lockedSpot(job, route.flop, edits, { holdsOthers: chosen.holdsOthers, signal });
    const stem = [stemOf(job.id).replace(/-locked(-\d+)?$/, ""), route.flop, "locked"].filter(Boolean).join("-");
    const start = chosen.startsWarm ? { start: job.id, flop: route.flop } : {};
    const started = await submitJob(freeName(`${stem}.toml`), spot, { ...optionsQuery(options.get()), ...start });
    navigate({ ...toJob(started.id, "strategy"), line: route.line });
  }

  return html`
    <h4>Solve again</h4>
    <${Checkbox} name="holds-others" checked=${chosen.holdsOthers}
      onChange=${holdsOthers => choices.set({ ...chosen, holdsOthers })}>
      Hold the other hands at an edited decision as they are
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
