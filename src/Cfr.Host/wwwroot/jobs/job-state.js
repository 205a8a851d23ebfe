// A job's state, in few words.
import { count, shortPayoff } from "../ui/format.js";
import { html } from "../ui/preact.js";

/** @typedef {import("../worker/types.js").Job} Job */

/** @type {(props: { job: { state: string } }) => import("../ui/preact.js").View} */
export const StateBadge = ({ job }) => html`<span class="state ${job.state}">${job.state}</span>`;

/** @type {(job: Job) => string} */
export function summaryOf(job) {
  if (job.exploitability != null) return `exploitable for ${shortPayoff(job, job.exploitability)}`;
  return job.iterations > 0 && job.kind !== "study" ? "exploitability not measured" : "not measured yet";
}

/** @type {(study: Job) => string} */
export function flopCounts(study) {
  const { done, total, failed } = study.flops;
  return `${count(done)} of ${count(total)} flops done` + (failed > 0 ? `, ${count(failed)} failed` : "");
}
