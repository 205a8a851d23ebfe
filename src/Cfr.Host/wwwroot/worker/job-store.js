// The worker's list of jobs, which is asked for every second.
import { createStore } from "../ui/store.js";
import { apiPath, fetchJson } from "./api.js";

/** @import { Store } from "../ui/store.js" */
/** @import { Job } from "./types.js" */

const PollMilliseconds = 1000;

/** @type {Store<{ jobs: ?Job[], problem: ?string }>} */
export const jobStore = createStore({ jobs: null, problem: null });

// Requests are numbered, so that a slow answer cannot replace a later one.
let lastRequest = 0;
let lastAnswered = 0;

/** @type {() => Promise<void>} */
export async function refreshJobs() {
  lastRequest++;
  const request = lastRequest;
  const news = await fetchJson(apiPath("jobs")).then(
    jobs => ({ jobs, problem: null }),
    error => ({ problem: error.message }));
  if (request < lastAnswered) return;
  lastAnswered = request;
  jobStore.set({ ...jobStore.get(), ...news });
}

/** @type {() => Promise<never>} */
export async function watchJobs() {
  while (true) {
    await refreshJobs();
    await new Promise(resolve => setTimeout(resolve, PollMilliseconds));
  }
}

/** @type {(id: string) => Job | undefined} */
export const findJob = id => jobStore.get().jobs?.find(job => job.id === id);

/**
 * @param {Job} job
 * @returns {string} A text that changes whenever the job's strategy may have. A study's changes flop by flop.
 */
export function versionOf(job) {
  if (job.kind === "study") return `${job.exploitability} ${job.flops?.done}`;
  return `${job.iterations} ${job.exploitability}`;
}
