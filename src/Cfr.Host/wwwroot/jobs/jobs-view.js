// The list of jobs, beside the chosen job's figures and progress.
import { linkWith } from "../app/route.js";
import { Blank } from "../ui/controls.js";
import { html } from "../ui/preact.js";
import { Convergence } from "./convergence.js";
import { JobList } from "./job-list.js";
import { Overview } from "./overview.js";
import { SolveOptions } from "./solve-options.js";
import { StudyProgress } from "./study-progress.js";
import { uploadOptions } from "./uploads.js";

/** @import { Route } from "../app/route.js" */
/** @import { View } from "../ui/preact.js" */
/** @import { Job } from "../worker/types.js" */

/**
 * @param {object} props
 * @param {Job[]} props.jobs
 * @param {Job} [props.job]
 * @param {Route} props.route
 * @returns {View}
 */
export function JobsView({ jobs, job, route }) {
  const optionsGiven = Object.values(uploadOptions.use()).filter(Boolean);
  return html`
    <div class="jobs-view">
      <aside>
        <${JobList} jobs=${jobs} route=${route} />
        <details id="upload-options">
          <summary>Options for opened files${optionsGiven.length > 0 && `: ${optionsGiven.join(", ")}`}</summary>
          <${SolveOptions} store=${uploadOptions} />
        </details>
      </aside>
      <div class="job">${job ? chosen(jobs, job, route) : nothingChosen(jobs, route)}</div>
    </div>`;
}

function chosen(jobs, job, route) {
  const overlaid = jobs.filter(other => other !== job && other.kind !== "study" && route.with.includes(other.id));
  const hasCurve = job.kind !== "study" && job.state !== "failed";
  return html`
    <${Overview} key="overview ${job.id}" job=${job} />
    ${job.flops && html`<${StudyProgress} key="flops ${job.id}" job=${job} />`}
    ${hasCurve && html`<${Convergence} jobs=${[job, ...overlaid]} />`}`;
}

function nothingChosen(jobs, route) {
  if (jobs.length > 0) return html`<${Blank}>There is no job “${route.job}”. Choose another from the list.<//>`;
  return html`
    <${Blank}>
      <h2>No jobs yet</h2>
      <p>Set up a hold'em spot, or drop games, PioSOLVER trees or solution files on this page.</p>
      <a class="button primary" href=${linkWith({ view: "setup" })}>New spot</a>
    <//>`;
}
