// A job's state, in few words.
import { count, counted } from "../ui/format.js";
import { shortPayoff } from "../ui/payoffs.js";
import { html } from "../ui/preact.js";
import { jobPath } from "../worker/api.js";
import { useAnswer } from "../worker/use-answer.js";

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
  const gap = useCorrelatedGap(job);
  if (gap != null) return `correlated gap of ${shortPayoff(job, gap)}`;
  if (job.exploitability != null) return `exploitable for ${shortPayoff(job, job.exploitability)}`;
  return job.iterations > 0 && job.kind !== "study" ? "exploitability not measured" : "not measured yet";
}

/** Only a job's measurement has the gap, and the list of jobs does not. Poker never has one, so it is not asked. */
function useCorrelatedGap(job) {
  const mayHaveGap = job.kind === "game" && !job.holeCards && job.state !== "failed" && job.exploitability != null;
  const answer = useAnswer(mayHaveGap ? jobPath(job.id, "exploitability") : null, job);
  return answer.isCurrent ? answer.data.correlatedGap : null;
}

/** @type {(study: Job) => string} */
export function flopCounts(study) {
  const { done, total, failed } = study.flops;
  const failures = failed > 0 ? `, ${count(failed)} failed` : "";
  return `${count(done)} of ${counted(total, "flop")} done${failures}`;
}
