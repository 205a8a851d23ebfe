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
  if (measurement?.unmeasured) return null;

  const offered = offeredTarget(job, measurement);
  const base = job.potValue ? "what the pot is worth" : job.pot ? "the starting pot" : "the range of the payoffs";
  function onSubmit(event) {
    event.preventDefault();
    task.run(() => solveTo(job, typed.trim() || offered));
  }

  return html`
    <form id="target-form" class="stack" onSubmit=${onSubmit}>
      <div class="row">
        <label for="target">New target</label>
        <input id="target" size="9" placeholder=${offered} required=${!offered} value=${typed}
          onInput=${event => setTyped(event.target.value)} />
        <button>Solve to it</button>
        <span class="hint">In ${job.unit ?? "payoff units"}, or with % as a share of ${base}.</span>
      </div>
      <${Problem} message=${task.error} />
      ${task.result && html`<p class="message" role="status">${task.result}</p>`}
    </form>`;
}

function offeredTarget(job, measurement) {
  const reached = measurement?.correlatedGap ?? job.exploitability;
  const known = [reached, job.limits?.target].filter(value => value > 0);
  if (known.length === 0) return "";

  const target = Math.min(...known) / Tightening;
  const potValue = job.potValue ?? job.pot;
  return potValue ? `${figure(100 * target / potValue, 1)}%` : figure(target, 1);
}

/** Only the worker knows what a percentage comes to. If the job has met that already, its old limits are put back. */
async function solveTo(job, target) {
  const changed = await setLimits(job, { target });
  const meaning = payoff(changed, changed.limits.target);
  const isMet = changed.state === "done";
  if (isMet && job.limits) {
    const { target: oldTarget, iterations, seconds } = job.limits;
    await setLimits(job, { target: oldTarget, iterations, time: seconds == null ? null : `${seconds}s` });
  }
  if (changed.state === "paused") await send(jobPath(job.id, "resume"), { method: "POST" });
  await refreshJobs();
  return isMet
    ? `That is ${meaning}, which the job has reached already, so nothing has changed. Give a smaller target.`
    : `The target is now ${meaning}.`;
}

function setLimits(job, limits) {
  return fetchJson(jobPath(job.id), { method: "PATCH", body: JSON.stringify(limits) });
}
