// The points of the jobs on the chart: streamed while a job runs, and fetched otherwise.
import { fetchJson, jobPath, streamPoints } from "./api.js";

// A browser opens six connections to a host, and the page needs some for everything else.
const MostStreams = 3;

const curvesByJob = new Map();

class Curve {
  points = [];
  isStreaming = false;
  #id;
  #isLoading = false;
  #loadedVersion = null;
  #cancellation = new AbortController();

  constructor(id) {
    this.#id = id;
  }

  /** Loads the points again if the job has moved on since they were loaded. */
  async update(job, onChange) {
    const version = `${job.state} ${job.iterations} ${job.exploitability}`;
    if (this.#isLoading || version === this.#loadedVersion) return;

    this.#isLoading = true;
    this.isStreaming = job.state === "running" && openStreams() < MostStreams;
    try {
      await (this.isStreaming ? this.#stream(onChange) : this.#fetch(onChange));
      this.#loadedVersion = version;
    } catch {
      // A curve that breaks off is asked for again with the next job list.
    }
    this.#isLoading = false;
    this.isStreaming = false;
  }

  cancel() {
    this.#cancellation.abort();
  }

  /** A stream starts from the first point. The old points stay on the chart until the first batch arrives. */
  async #stream(onChange) {
    const points = [];
    for await (const batch of streamPoints(this.#id, this.#cancellation.signal)) {
      points.push(...batch);
      this.points = points;
      onChange();
    }
  }

  async #fetch(onChange) {
    this.points = await fetchJson(jobPath(this.#id, "/history"), { signal: this.#cancellation.signal });
    onChange();
  }
}

export const pointsOf = job => curvesByJob.get(job.id)?.points ?? [];

/** Keeps the curves of these jobs current, and drops all others. */
export function updateCurves(jobs, onChange) {
  for (const [id, curve] of curvesByJob) {
    if (jobs.some(job => job.id === id)) continue;
    curve.cancel();
    curvesByJob.delete(id);
  }
  for (const job of jobs) {
    if (!curvesByJob.has(job.id)) curvesByJob.set(job.id, new Curve(job.id));
    curvesByJob.get(job.id).update(job, onChange);
  }
}

function openStreams() {
  return [...curvesByJob.values()].filter(curve => curve.isStreaming).length;
}
