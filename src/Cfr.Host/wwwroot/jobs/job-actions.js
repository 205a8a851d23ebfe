// The buttons that act on a whole job.
import { linkWith, navigate, toJob } from "../app/route.js";
import { openInSetup } from "../setup/draft.js";
import { Problem } from "../ui/controls.js";
import { html } from "../ui/preact.js";
import { useTask } from "../ui/use-task.js";
import { jobPath, send } from "../worker/api.js";
import { download } from "../worker/download.js";
import { refreshJobs } from "../worker/job-store.js";
import { stemOf } from "./names.js";
import { deleteJob } from "./submit.js";

/** @import { View } from "../ui/preact.js" */
/** @import { Job } from "../worker/types.js" */

// The states from which a job is resumed, and the button's label in each.
const ResumeLabels = { paused: "Resume", failed: "Try again", done: "Try failed flops again" };

/** @type {(props: { job: Job }) => View} */
export function JobActions({ job }) {
  const task = useTask(job.state);
  const hasFailed = job.state === "failed";
  const hasOneStrategy = !hasFailed && job.kind !== "study";
  const canPauseOrResume = job.state !== "done" || job.flops?.failed > 0;
  const [view, viewName] = job.kind === "study" ? ["reports", "See the reports"] : ["strategy", "See the strategy"];
  const editCopy = () => openInSetup(jobPath(job.id, "spot"));
  const saveStrategy = () => download(jobPath(job.id, "strategy"), `${job.id}.json`);

  return html`
    <div class="row">
      ${!hasFailed && html`<a class="button primary" href=${linkWith({ view })}>${viewName}</a>`}
      ${canPauseOrResume && html`
        <button id="pause" onClick=${() => task.run(() => pauseOrResume(job))}>
          ${ResumeLabels[job.state] ?? "Pause"}
        </button>`}
      ${job.pot && html`<button id="edit-copy" onClick=${() => task.run(editCopy)}>Edit a copy</button>`}
      ${hasOneStrategy && html`
        <button id="save-solution" title="Save a file that Cfr can open again" onClick=${() => saveSolution(job)}>
          Save solution
        </button>
        <button id="save-strategy" title="Save the strategy as JSON, for other programs" onClick=${saveStrategy}>
          Save strategy
        </button>`}
      <button id="delete" onClick=${() => task.run(() => confirmAndDelete(job))}>Delete</button>
      <${Problem} message=${task.error} />
    </div>`;
}

/**
 * @param {Job} job
 * @param {string} [flop] That of a study.
 * @returns {Promise<void>}
 */
export function saveSolution(job, flop) {
  const stem = flop ? `${stemOf(job.id)}-${flop}` : stemOf(job.id);
  return download(jobPath(job.id, "solution", { flop }), `${stem}.solution`);
}

async function pauseOrResume(job) {
  await send(jobPath(job.id, job.state in ResumeLabels ? "resume" : "pause"), { method: "POST" });
  await refreshJobs();
}

async function confirmAndDelete(job) {
  if (!confirm(`Delete ${job.id}? Its files are moved to the folder “deleted” in Cfr's state folder.`)) return;
  await deleteJob(job.id);

  // The list is refreshed first, or the page might choose the deleted job again.
  await refreshJobs();
  navigate(toJob("", "jobs"));
}
