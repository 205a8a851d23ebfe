// The convergence curves of some jobs, each asked for again when its job has moved on.
import { useLayoutEffect, useRedraw, useRef } from "../ui/preact.js";
import { fetchJson, jobPath } from "../worker/api.js";
import { versionOf } from "../worker/job-store.js";

/** @import { Job } from "../worker/types.js" */

/** @typedef {{ iteration: number, seconds: number, exploitability: ?number, correlatedGap?: number }} Point */

/**
 * The curves are loaded one after another, so they take a single connection however many they are.
 * @param {Job[]} jobs
 * @returns {Point[][]} Those of each job.
 */
export function useCurves(jobs) {
  const redraw = useRedraw();
  const curves = useRef(new Map()).current;
  const isLoading = useRef(false);

  async function load(outdated) {
    isLoading.current = true;
    let hasNews = false;
    for (const job of outdated) {
      // A curve that fails to load is asked for again with the next list of jobs.
      const points = await fetchJson(jobPath(job.id, "history")).catch(() => null);
      if (points) curves.set(job.id, { points, version: versionOf(job) });
      hasNews ||= points !== null;
    }
    isLoading.current = false;
    if (hasNews) redraw();
  }

  useLayoutEffect(() => {
    const outdated = jobs.filter(job => curves.get(job.id)?.version !== versionOf(job));
    if (outdated.length > 0 && !isLoading.current) load(outdated);
  });

  return jobs.map(job => curves.get(job.id)?.points ?? []);
}
