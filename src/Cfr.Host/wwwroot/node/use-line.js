// The solved nodes along the line in the strip, and the moves along it.
import { adjust, navigate } from "../app/route.js";
import { cardsOf, isCards } from "../poker/cards.js";
import { lineOf, wordsOf } from "../poker/line.js";
import { useLayoutEffect, useReducer, useRef } from "../ui/preact.js";
import { fetchJson, jobPath } from "../worker/api.js";
import { versionOf } from "../worker/job-store.js";
import { useAnswer } from "../worker/use-answer.js";

// The nodes that are kept besides those in the strip, so that going to and fro needs no request.
const MostSpareNodes = 20;

/**
 * @typedef {object} Line
 * @property {import("../worker/types.js").Node} [node] The current node, or the one before it while it loads.
 * @property {boolean} isCurrent Whether `node` is that of the route.
 * @property {?string} error
 * @property {import("../poker/strip.js").StripStep[]} steps
 * @property {number} position
 * @property {(index: number) => void} go Makes a step the current one, and keeps those after it in the strip.
 * @property {(index: number, word: string) => void} take Goes on from a step by an action or by cards.
 */

/**
 * @param {import("../worker/types.js").Job} job
 * @param {?string} flop That of a study. With null, nothing is loaded yet.
 * @param {import("../app/route.js").Route} route
 * @returns {Line}
 */
export function useLine(job, flop, route) {
  const [, redraw] = useReducer(count => count + 1, 0);
  const known = useRef(new Map()).current;
  const lastShown = useRef(undefined);

  const words = wordsOf(lineOf(route.line, route.ahead));
  const position = wordsOf(route.line).length;
  const paths = [...words, ""].map((_, length) => nodePath(job, flop, lineOf(words.slice(0, length))));

  // A study's solved flop stays as it is, until the study has been solved to other limits.
  const version = job.kind === "study" ? JSON.stringify([job.limits, job.state === "done"]) : versionOf(job);

  // While a job runs, only the current node follows it, which spares the solver's time.
  const isRunning = job.state === "running" && job.kind !== "study";
  const isFresh = path => known.get(path)?.version === version;
  const needsAnswer = flop !== null && (isRunning || !isFresh(paths[position]));
  const answer = useAnswer(needsAnswer ? paths[position] : null, job, version);
  if (answer.isCurrent) known.set(paths[position], { node: answer.data, version: answer.version });
  const node = known.get(paths[position])?.node;
  lastShown.current = node ?? lastShown.current;

  const isWanted = (path, index) => index !== position && !(isRunning ? known.has(path) : isFresh(path));
  const nextPath = node && paths.find(isWanted);
  useLayoutEffect(() => {
    if (!nextPath) return undefined;
    const cancellation = new AbortController();
    const keep = loaded => {
      known.set(nextPath, { node: loaded, version });
      redraw();
    };

    // A step that fails to load stays a plain word, and shows its error once it is the current one.
    fetchJson(nextPath, { signal: cancellation.signal }).then(keep, () => {});
    return () => cancellation.abort();
  }, [nextPath, position, job.state]);

  useLayoutEffect(() => {
    const spare = [...known.keys()].filter(path => !paths.includes(path));
    for (const path of spare.slice(0, -MostSpareNodes)) known.delete(path);

    // The worker writes a line with its real actions, and with all the cards of a deal as one word.
    if (node && node.line !== route.line) adjust({ line: node.line });
  }, [node, route.line]);

  return {
    node: lastShown.current,
    isCurrent: node !== undefined,
    error: answer.error,
    steps: paths.map((path, index) => ({ node: known.get(path)?.node, taken: words[index] })),
    position,
    go: index => navigate(routeAt(words, index)),
    take: (index, word) => navigate(routeAfter(words, index, word)),
  };
}

function nodePath(job, flop, line) {
  return jobPath(job.id, "node", { line, flop });
}

function routeAt(words, position) {
  return { line: lineOf(words.slice(0, position)), ahead: lineOf(words.slice(position)) };
}

/** Another card in place of one that was dealt keeps the play after it, so that cards are quick to compare. */
function routeAfter(words, index, word) {
  if (word === words[index]) return routeAt(words, index + 1);
  const before = [...words.slice(0, index), word];
  if (!isCards(word) || words[index]?.length !== word.length) return routeAt(before, before.length);

  const after = words.slice(index + 1);
  const clash = after.findIndex(later => isCards(later) && cardsOf(later).some(card => word.includes(card)));
  return { line: lineOf(before, clash < 0 ? after : after.slice(0, clash)), ahead: "" };
}
