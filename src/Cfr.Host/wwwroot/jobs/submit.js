// Starts jobs.
import { apiPath, fetchJson, jobPath, send, Status } from "../worker/api.js";
import { findJob, refreshJobs } from "../worker/job-store.js";

/**
 * A job of the same name is replaced if it has failed. It is deleted only once the worker has found the new file sound,
 * and a deleted job's files are kept in the state folder.
 * @param {string} name
 * @param {Blob | string} body
 * @param {Record<string, string>} query The solve options, and what to start from.
 * @param {{ replaces?: boolean }} [options] With `replaces`, a job of that name is replaced in any state.
 * @returns {Promise<import("../worker/types.js").Job>} The job, which is in the list by then.
 */
export async function submitJob(name, body, query, { replaces = false } = {}) {
  const post = () => fetchJson(apiPath("jobs", { name, ...query }), { method: "POST", body });
  const job = await post().catch(async error => {
    if (error.status !== Status.Conflict) throw error;
    await refreshJobs();
    const other = findJob(name);
    if (!other || !(replaces || other.state === "failed")) throw error;
    await send(jobPath(name), { method: "DELETE" });
    return post();
  });
  await refreshJobs();
  return job;
}
