// The chosen job's figures and controls.
import { jobPath, send } from "./api.js";
import { byId, el, fillIfChanged, showError } from "./dom.js";
import { bytes, count, duration, exploitability } from "./format.js";
import { flopCounts, stateBadge } from "./list.js";
import { navigateToJob } from "./route.js";
import { storedToken } from "./token.js";

// The states from which the pause button resumes a job, and its label in each. A job that is done has the button only
// if it is a study with failed flops.
const ResumeLabels = { paused: "Resume", failed: "Try again", done: "Try failed flops again" };

const NoBreakSpace = "\u00a0";
const DownloadLifetimeMilliseconds = 60_000;

let shownJob;

export function showJob(job) {
  if (shownJob?.id !== job.id) byId("target-form").reset();
  shownJob = job;

  fillIfChanged(byId("name"), job.id, () => job.id);
  fillIfChanged(byId("state"), job.state, () => stateBadge(job));
  fillIfChanged(byId("facts"), job, () => facts(job));
  fillIfChanged(byId("messages"), [job.error, job.warnings], () => messages(job));

  byId("pause").textContent = ResumeLabels[job.state] ?? "Pause";
  byId("pause").hidden = job.state === "done" && !job.flops?.failed;

  // A study has no strategy or curve of its own, and a solution cannot be solved further.
  const hasFailed = job.state === "failed";
  byId("download").hidden = hasFailed || job.kind === "study";
  byId("convergence").hidden = hasFailed || job.kind === "study";
  byId("target-form").hidden = hasFailed || job.kind === "solution";
}

/** `refresh` fetches the job list and redraws the page. */
export function setUpJobControls(refresh) {
  /** A listener that acts on the shown job, and shows any error. */
  function listenerFor(action) {
    return async event => {
      event.preventDefault();
      try {
        await action(shownJob);
        await refresh();
      } catch (error) {
        showError(error.message);
      }
    };
  }

  byId("pause").addEventListener("click", listenerFor(pauseOrResume));
  byId("target-form").addEventListener("submit", listenerFor(setTarget));
  byId("download").addEventListener("click", listenerFor(downloadStrategy));
  byId("delete").addEventListener("click", listenerFor(job => deleteJob(job, refresh)));
}

function facts(job) {
  const entries = [];
  function add(name, text) {
    if (text) entries.push(el("dt", {}, name), el("dd", {}, text));
  }

  if (job.exploitability != null) add("Exploitability", exploitability(job, job.exploitability));
  if (job.worst) add("Worst flop", `${job.worst.name}: ${exploitability(job, job.worst.exploitability)}`);
  if (job.flops) add("Flops", flopCounts(job));
  if (job.limits) {
    add("Stops at", limitsText(job));
    add("Work", `${count(job.iterations)} iterations in ${duration(job.seconds)}`);
    add("Memory", bytes(job.memoryBytes) + (job.precision ? ` at ${job.precision} bits` : ""));
  }

  // Only the jobs of a cluster have a list of shards.
  if (job.shards) {
    add("Node", job.node);
    add("Shards", job.shards.join(", "));
  }
  return entries;
}

function limitsText(job) {
  const { target, iterations, seconds } = job.limits;
  const limits = [];
  if (target != null) limits.push(exploitability(job, target));
  if (iterations != null) limits.push(`${count(iterations)} iterations`);
  if (seconds != null) limits.push(duration(seconds));

  // No line breaks between a number and its unit.
  return limits.join("; or ").replaceAll(/(?<=\d) /g, NoBreakSpace);
}

function messages(job) {
  const error = job.error && el("p", { class: "error" }, job.error);
  const warnings = job.warnings.map(text => el("p", { class: "hint" }, text));
  return [error, warnings];
}

function pauseOrResume(job) {
  const command = job.state in ResumeLabels ? "/resume" : "/pause";
  return send(jobPath(job.id, command), { method: "POST" });
}

function setTarget(job) {
  const target = byId("target").value.trim();
  return send(jobPath(job.id), { method: "PATCH", body: JSON.stringify({ target }) });
}

async function deleteJob(job, refresh) {
  if (!confirm(`Delete ${job.id}? Its file and checkpoints move to the state folder's deleted/.`)) return;
  await send(jobPath(job.id), { method: "DELETE" });

  // The list is refreshed first, or the page might choose the deleted job again.
  await refresh();
  navigateToJob(null);
}

/** A plain link streams to disk, but cannot carry the token. With a token, the file passes through memory. */
async function downloadStrategy(job) {
  const path = jobPath(job.id, "/strategy");
  const fileName = `${job.id}.json`;
  if (storedToken() === null) {
    saveAs(path, fileName);
    return;
  }

  const response = await send(path);
  const url = URL.createObjectURL(await response.blob());
  saveAs(url, fileName);
  setTimeout(() => URL.revokeObjectURL(url), DownloadLifetimeMilliseconds);
}

function saveAs(url, fileName) {
  el("a", { href: url, download: fileName }).click();
}
