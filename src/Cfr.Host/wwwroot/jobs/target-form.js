// Gives a job a new target, and says what came of it.
import { Problem } from "../ui/controls.js";
import { figure, payoff } from "../ui/format.js";
import { html, useState } from "../ui/preact.js";
import { useTask } from "../ui/use-task.js";
import { fetchJson, jobPath, send } from "../worker/api.js";
import { refreshJobs } from "../worker/job-store.js";

// The target that is offered is so many times as tight as what the job has reached or aims for.
const Tightening = 5;

/**
 * @param {{ job: import("../worker/types.js").Job, measurement: ?import("../worker/types.js").Measurement }} props
 * @returns {import("../ui/preact.js").View}
 */
export function TargetForm({ job, measurement }) {
  const [typed, setTyped] = useState("");
  const task = useTask(typed);

  // Where exploitability is not measured, no target can be met.
  const isUnmeasured = Boolean(measurement?.unmeasured);
  const offered = isUnmeasured ? `${2 * job.iterations}` : offeredTarget(job, measurement);
  const base = job.potValue ? "what the pot is worth" : job.pot ? "the starting pot" : "the range of the payoffs";
  function onSubmit(event) {
    event.preventDefault();
    const limit = typed.trim() || offered;
    task.run(() => isUnmeasured ? solveFor(job, limit) : solveTo(job, measurement, limit));
  }

  return html`
    <form id="target-form" class="stack" onSubmit=${onSubmit}>
      <div class="row">
        <label for="target">${isUnmeasured ? "Iterations in all" : "New target"}</label>
        <input id="target" size="9" placeholder=${offered} required=${!offered} value=${typed}
          onInput=${event => setTyped(event.target.value)} />
        <button>Solve to it</button>
        ${!isUnmeasured && html`
          <span class="hint">In ${job.unit ?? "payoff units"}, or with % as a share of ${base}.</span>`}
      </div>
      <${Problem} message=${task.error} />
      ${task.result && html`<p class="message" role="status">${task.result}</p>`}
    </form>`;
}

function offeredTarget(job, measurement) {
  const reached = measurement?.correlatedGap ?? job.exploitability;
  const known = [reached, job.limits.target].filter(value => value > 0);
  if (known.length === 0) return "";

  const target = Math.min(...known) / Tightening;
  const potValue = job.potValue ?? job.pot;
  return potValue ? `${figure(100 * target / potValue, 1)}%` : figure(target, 1);
}

/** Only the worker knows what a percentage comes to. If the job has met that already, its old limits are put back. */
async function solveTo(job, measurement, target) {
  const changed = await setLimits(job, { target });
  const meaning = changed.limits.target == null ? "none" : payoff(changed, changed.limits.target);

  // A running job stops only at its next measurement. A study has reached a target once all its flops have.
  const reached = job.kind === "study" ? null : measurement?.correlatedGap ?? changed.exploitability;
  const isMet = changed.state === "done" || (reached != null && reached <= changed.limits.target);
  if (isMet) {
    const { target: oldTarget, iterations, seconds } = job.limits;
    await setLimits(job, { target: oldTarget, iterations, time: seconds == null ? null : `${seconds}s` });
  }
  await resumeIfPaused(changed);
  return isMet
    ? `That is ${meaning}, which the job has reached already, so nothing has changed. Give a smaller target.`
    : `The target is now ${meaning}.`;
}

async function solveFor(job, iterations) {
  const changed = await setLimits(job, { iterations });
  await resumeIfPaused(changed);
  return changed.state === "done" ? "The job cannot go on with that limit." : "The job goes on.";
}

async function resumeIfPaused(job) {
  if (job.state === "paused") await send(jobPath(job.id, "resume"), { method: "POST" });
  await refreshJobs();
}

function setLimits(job, limits) {
  return fetchJson(jobPath(job.id), { method: "PATCH", body: JSON.stringify(limits) });
}
