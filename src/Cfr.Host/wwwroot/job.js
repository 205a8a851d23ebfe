// The chosen job's figures and controls.
import { hasToken, jobPath, send } from "./api.js";
import { byId, el, refill, telling } from "./dom.js";
import { amount, bytes, count, duration } from "./format.js";
import { badge } from "./list.js";
import { go } from "./place.js";

let shown;

export function showJob(job) {
  if (shown?.id !== job.id) byId("aim").reset();
  shown = job;
  refill(byId("name"), job.id, () => job.id);
  refill(byId("state"), job.state, () => badge(job));
  refill(byId("facts"), job, () => facts(job).filter(([, value]) => value).map(([name, value]) => [el("dt", {}, name), el("dd", {}, value)]));
  refill(byId("messages"), [job.error, job.warnings], () => [job.error && el("p", { class: "error" }, job.error), job.warnings.map(text => el("p", { class: "hint" }, text))]);
  const failed = job.state === "failed";
  byId("pause").textContent = failed ? "Try again" : job.state === "paused" ? "Resume" : "Pause";
  byId("pause").hidden = job.state === "done";
  byId("download").hidden = byId("aim").hidden = byId("convergence").hidden = failed;
}

export function wireJob(refresh) {
  const act = action => telling(async event => {
    event.preventDefault();
    await action(shown);
    await refresh();
  });
  byId("pause").addEventListener("click", act(job => send(jobPath(job.id, ["paused", "failed"].includes(job.state) ? "/resume" : "/pause"), { method: "POST" })));
  byId("aim").addEventListener("submit", act(job => send(jobPath(job.id), { method: "PATCH", body: JSON.stringify({ target: byId("target").value.trim() }) })));
  byId("download").addEventListener("click", act(download));
  byId("delete").addEventListener("click", act(async job => {
    if (!confirm(`Delete ${job.id}? Its file and checkpoints move to the state folder's deleted/.`)) return;
    await send(jobPath(job.id), { method: "DELETE" });
    await refresh();
    go({ job: null, line: "", deal: null });
  }));
}

function facts(job) {
  const { target, iterations, seconds } = job.limits ?? {};
  const limits = [target != null && amount(job, target), iterations != null && `${count(iterations)} iterations`, seconds != null && duration(seconds)];
  return [
    ["Exploitability", job.exploitability != null && amount(job, job.exploitability)],
    ["Stops at", limits.filter(Boolean).join("; or ").replaceAll(/(?<=\d) /g, "\u00a0")],
    ["Work", job.limits && `${count(job.iterations)} iterations in ${duration(job.seconds)}`],
    ["Memory", job.limits && `${bytes(job.memoryBytes)} at ${job.precision} bits`],
    ["Node", job.shards && job.node],
    ["Shards", job.shards?.join(", ")],
  ];
}

/** A plain link streams to disk, but cannot carry the token. */
async function download(job) {
  const path = jobPath(job.id, "/strategy");
  const href = hasToken() ? URL.createObjectURL(await (await send(path)).blob()) : path;
  el("a", { href, download: `${job.id}.json` }).click();
  if (href !== path) setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
