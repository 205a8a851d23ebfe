// The chosen job's figures, messages and controls.
import { Problem } from "../ui/controls.js";
import { html } from "../ui/preact.js";
import { jobPath } from "../worker/api.js";
import { versionOf } from "../worker/job-store.js";
import { useAnswer } from "../worker/use-answer.js";
import { Facts } from "./facts.js";
import { JobActions } from "./job-actions.js";
import { StateBadge } from "./job-state.js";
import { TargetForm } from "./target-form.js";

/** @import { View } from "../ui/preact.js" */
/** @import { Job } from "../worker/types.js" */

/** @type {(props: { job: Job }) => View} */
export function Overview({ job }) {
  const hasFailed = job.state === "failed";
  const hasStarted = job.iterations > 0 || job.state === "done";
  const hasMeasurement = hasStarted && !hasFailed && job.kind !== "study";
  const path = hasMeasurement ? jobPath(job.id, "exploitability") : null;
  const answer = useAnswer(path, job, `${job.state} ${versionOf(job)}`);
  const measurement = answer.isCurrent ? answer.data : null;
  const takesLimits = !hasFailed && job.kind !== "solution" && job.limits !== null;

  // The caveat is about Nash equilibria, which a job that measures a correlated gap does not seek.
  const caveat = measurement?.correlatedGap == null && job.caveat;
  const notes = [measurement?.unmeasured ?? job.unmeasured, caveat, ...job.warnings].filter(Boolean);
  return html`
    <section class="card overview stack" aria-labelledby="name">
      <div class="row spread">
        <div class="row"><h2 id="name">${job.id}</h2><span id="state"><${StateBadge} job=${job} /></span></div>
        <${JobActions} job=${job} />
      </div>
      <${Facts} job=${job} measurement=${measurement} />
      <div id="messages" class="stack">
        <${Problem} message=${job.error} />
        ${notes.map(note => html`<p class="message">${note}</p>`)}
      </div>
      ${takesLimits && html`<${TargetForm} job=${job} measurement=${measurement} />`}
    </section>`;
}
