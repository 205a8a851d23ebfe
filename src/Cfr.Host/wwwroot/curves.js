// The points of the jobs on the chart: streamed while a job runs, and fetched otherwise.
import { call, follow, jobPath } from "./api.js";

// A browser opens six connections to a host, and the page needs some for everything else.
const MostStreams = 3;

const curves = new Map();

export const pointsOf = job => curves.get(job.id)?.points ?? [];

/** Keeps the curves of these jobs current, and forgets all others. */
export function watch(jobs, changed) {
  for (const [id, curve] of curves) {
    if (jobs.some(job => job.id === id)) continue;
    curve.stop.abort();
    curves.delete(id);
  }
  for (const job of jobs) {
    if (!curves.has(job.id)) curves.set(job.id, { points: [], stop: new AbortController() });
    const curve = curves.get(job.id), version = `${job.state} ${job.iterations} ${job.exploitability}`;
    if (curve.busy || curve.version === version) continue;
    const streams = [...curves.values()].filter(other => other.busy === stream).length;
    curve.busy = job.state === "running" && streams < MostStreams ? stream : fetchOnce;
    // A curve that breaks off is asked for again with the next job list.
    curve.busy(job.id, curve, changed).then(() => curve.version = version, () => { }).finally(() => curve.busy = null);
  }
}

async function stream(id, curve, changed) {
  const points = [];
  for await (const batch of follow(id, curve.stop.signal)) {
    points.push(...batch);
    curve.points = points;
    changed();
  }
}

async function fetchOnce(id, curve, changed) {
  curve.points = await call(jobPath(id, "/history"), { signal: curve.stop.signal });
  changed();
}
