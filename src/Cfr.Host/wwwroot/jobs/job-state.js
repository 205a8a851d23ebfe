// A job's state, in few words.
import { count, counted } from "../ui/format.js";
import { shortPayoff } from "../ui/payoffs.js";
import { html } from "../ui/preact.js";

/** @import { View } from "../ui/preact.js" */
/** @import { Job } from "../worker/types.js" */

/** @type {(props: { job: { state: string } }) => View} */
export const StateBadge = ({ job }) => html`<span class="state ${job.state}">${job.state}</span>`;

/**
 * How far a job is from the equilibrium that it seeks.
 * @param {{ job: Job }} props
 * @returns {View}
 */
export function Accuracy({ job }) {
  if (job.correlatedGap != null) return `correlated gap of ${shortPayoff(job, job.correlatedGap)}`;
  if (job.exploitability != null) return `exploitable for ${shortPayoff(job, job.exploitability)}`;
  return job.iterations > 0 && job.kind !== "study" ? "exploitability not measured" : "not measured yet";
}

/** @type {(study: Job) => string} */
export function flopCounts(study) {
  const { done, total, failed } = study.flops;
  const failures = failed > 0 ? `, ${count(failed)} failed` : "";
  return `${count(done)} of ${counted(total, "flop")} done${failures}`;
}
