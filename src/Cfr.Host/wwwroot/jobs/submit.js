// Starts and deletes jobs.
import { forgetEdits } from "../locks/edits.js";
import { apiPath, fetchJson, jobPath, send, Status } from "../worker/api.js";
import { findJob, refreshJobs } from "../worker/job-store.js";

/** @import { Job } from "../worker/types.js" */

/**
 * A job of the same name is replaced if it has failed. The worker checks the new file before it reports that the
 * name is taken, so a file with an error deletes nothing.
 * @param {string} name
 * @param {Blob | string} body
 * @param {Record<string, string>} query The solve options, and what to start from.
 * @param {{ replaces?: boolean }} [options] With `replaces`, a job of that name is replaced in any state.
 * @returns {Promise<Job>} The job, which is in the list by then.
 */
export async function submitJob(name, body, query, { replaces = false } = {}) {
  const post = () => fetchJson(apiPath("jobs", { name, ...query }), { method: "POST", body });
  const job = await post().catch(async error => {
    if (error.status !== Status.Conflict) throw error;
    await refreshJobs();
    const other = findJob(name);
    if (!other || !(replaces || other.state === "failed")) throw error;
    await deleteJob(name);
    return post();
  });
  await refreshJobs();
  return job;
}

/**
 * The edits of its strategy go too, since a later job may have its name and another tree.
 * @param {string} id
 * @returns {Promise<void>}
 */
export async function deleteJob(id) {
  await send(jobPath(id), { method: "DELETE" });
  forgetEdits(id);
}
