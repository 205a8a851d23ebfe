// Gives a job a new target, and says what came of it.
import { Problem } from "../ui/controls.js";
import { figure } from "../ui/format.js";
import { longPayoff, potValueOf } from "../ui/payoffs.js";
import { html, useState } from "../ui/preact.js";
import { useTask } from "../ui/use-task.js";
import { fetchJson, jobPath, send } from "../worker/api.js";
import { refreshJobs } from "../worker/job-store.js";

/** @import { View } from "../ui/preact.js" */
/** @import { Job, Measurement } from "../worker/types.js" */

// The target that is offered is so many times as tight as what the job has reached or aims for.
const Tightening = 5;

/**
 * @param {{ job: Job, measurement: ?Measurement }} props
 * @returns {View}
 */
export function TargetForm({ job, measurement }) {
  const [typed, setTyped] = useState("");
  const task = useTask(typed);

  // Where exploitability is not measured, no target can be met.
  const isUnmeasured = Boolean(measurement?.unmeasured);
  const offered = isUnmeasured ? `${2 * job.iterations}` : offeredTarget(job, measurement);

  function onSubmit(event) {
    event.preventDefault();
    const limit = typed.trim() || offered;
    task.run(() => isUnmeasured ? solveFor(job, limit) : solveTo(job, measurement, limit));
  }

  return html`
    <form id="target-form" class="stack" onSubmit=${onSubmit}>
      <div class="row">
        <label for="target">${isUnmeasured ? "Total iterations" : "New target"}</label>
        <input id="target" size="9" placeholder=${offered} required=${!offered} value=${typed}
          onInput=${event => setTyped(event.target.value)} />
        <button>Solve further</button>
        ${!isUnmeasured && html`
          <span class="hint">In ${job.unit ?? "payoff units"}, or with % as a share of ${percentBaseOf(job)}.</span>`}
      </div>
      <${Problem} message=${task.error} />
      ${task.result && html`<p class="message" role="status">${task.result}</p>`}
    </form>`;
}

function percentBaseOf(job) {
  if (job.potValue) return "what the pot is worth";
  return job.pot ? "the starting pot" : "the range of the payoffs";
}

function offeredTarget(job, measurement) {
  const reached = measurement?.correlatedGap ?? job.exploitability;
  const known = [reached, job.limits.target].filter(value => value > 0);
  if (known.length === 0) return "";

  const target = Math.min(...known) / Tightening;
  const potValue = potValueOf(job);
  return potValue ? `${figure(100 * target / potValue, 1)}%` : figure(target, 1);
}

/** Only the worker knows what a percentage comes to. If the job has met that already, its old limits are put back. */
async function solveTo(job, measurement, target) {
  const changed = await setLimits(job, { target });
  const meaning = changed.limits.target == null ? "none" : longPayoff(changed, changed.limits.target);

  // A running job stops only at its next measurement. A study has reached a target once all its flops have.
  const reached = job.kind === "study" ? null : measurement?.correlatedGap ?? changed.exploitability;
  const isMet = changed.state === "done" || (reached != null && reached <= changed.limits.target);
  if (isMet) {
    await restoreLimits(job);
    await refreshJobs();
    return `That is ${meaning}, which the job has reached already, so nothing has changed. Give a smaller target.`;
  }
  await resumeIfPaused(changed);
  return `The target is now ${meaning}.`;
}

async function solveFor(job, iterations) {
  const changed = await setLimits(job, { iterations });
  await resumeIfPaused(changed);
  return changed.state === "done" ? "The job cannot continue with that limit." : "The job continues.";
}

async function resumeIfPaused(job) {
  if (job.state === "paused") await send(jobPath(job.id, "resume"), { method: "POST" });
  await refreshJobs();
}

function restoreLimits(job) {
  const { target, iterations, seconds } = job.limits;
  return setLimits(job, { target, iterations, time: seconds == null ? null : `${seconds}s` });
}

function setLimits(job, limits) {
  return fetchJson(jobPath(job.id), { method: "PATCH", body: JSON.stringify(limits) });
}
