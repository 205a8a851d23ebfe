// Loads and keeps the solved nodes along a line: the current one first, and then the others one after another.
import { useLayoutEffect, useRedraw, useRef } from "../ui/preact.js";
import { fetchJson, jobPath } from "../worker/api.js";
import { versionOf } from "../worker/job-store.js";
import { useAnswer } from "../worker/use-answer.js";

/** @import { Job, Node } from "../worker/types.js" */

// The nodes that are kept besides those of the line, so that going back and forth needs no request.
const MostSpareNodes = 20;

/**
 * @param {Job} job
 * @param {?string} flop The chosen flop of a study. With null, nothing is loaded yet.
 * @param {string[]} lines The line to each step.
 * @param {number} position The index of the current step.
 * @returns {{ nodes: (Node | undefined)[], error: ?string }} The node of each step that
 *   has been loaded, and why the current one could not be.
 */
export function useNodes(job, flop, lines, position) {
  const redraw = useRedraw();
  const known = useRef(new Map()).current;
  const paths = lines.map(line => jobPath(job.id, "node", { line, flop }));
  const currentPath = paths[position];

  // A study's solved flop stays as it is, until the study has been solved to other limits.
  const version = job.kind === "study" ? JSON.stringify([job.limits, job.state === "done"]) : versionOf(job);
  const isChanging = job.state === "running" && job.kind !== "study";
  const isFresh = path => known.get(path)?.version === version;

  const needsAnswer = flop !== null && (isChanging || !isFresh(currentPath));
  const answer = useAnswer(needsAnswer ? currentPath : null, job, version);
  if (answer.isCurrent) known.set(currentPath, { node: answer.data, version: answer.version });
  const nodes = paths.map(path => known.get(path)?.node);

  // While a job runs, only the current node follows it, which spares the solver's time.
  const needsLoading = path => isChanging ? !known.has(path) : !isFresh(path);
  const nextPath = nodes[position] && paths.find(path => path !== currentPath && needsLoading(path));
  useLayoutEffect(() => {
    if (!nextPath) return undefined;
    const cancellation = new AbortController();
    const keep = node => {
      known.set(nextPath, { node, version });
      redraw();
    };

    // A step that fails to load stays a plain word, and shows its error once it is the current one.
    fetchJson(nextPath, { signal: cancellation.signal }).then(keep, () => {});
    return () => cancellation.abort();
  }, [nextPath, position, job.state]);

  useLayoutEffect(() => {
    const spare = [...known.keys()].filter(path => !paths.includes(path));
    for (const path of spare.slice(0, -MostSpareNodes)) known.delete(path);
  }, [nodes[position], currentPath]);

  return { nodes, error: answer.error };
}
