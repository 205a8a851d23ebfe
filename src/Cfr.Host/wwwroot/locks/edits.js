// The user's changes to a job's strategy. They stay in the tab, and reach the worker only as the locks of a spot.
import { isAmong } from "../poker/hands.js";
import { sumOf } from "../ui/lists.js";
import { createSavedStore } from "../ui/store.js";

/** @import { ShownRange } from "../node/ranges.js" */
/** @import { Hand, Job, Node } from "../worker/types.js" */

/**
 * @typedef {object} Edit Where two overlap, the later one applies.
 * @property {string} line
 * @property {number} player The one who acts there.
 * @property {string[]} hands Classes and cells, or none for the whole range.
 * @property {Record<string, number>} percents For each action by its word, whole numbers that add up to 100.
 */

const None = [];

const editsBySolution = createSavedStore("edits", {});

/**
 * @param {Job} job
 * @param {string} flop
 * @returns {{ edits: Edit[], setEdits: (edits: Edit[]) => void }}
 */
export function useEdits(job, flop) {
  const key = JSON.stringify([job.id, flop]);
  return {
    edits: editsBySolution.use()[key] ?? None,
    setEdits: edits => editsBySolution.set({ ...editsBySolution.get(), [key]: edits }),
  };
}

/** @type {(jobId: string) => void} */
export function forgetEdits(jobId) {
  const ofOthers = Object.entries(editsBySolution.get()).filter(([key]) => JSON.parse(key)[0] !== jobId);
  editsBySolution.set(Object.fromEntries(ofOthers));
}

/** @type {(first: Edit, second: Pick<Edit, "line" | "hands">) => boolean} */
export function areOfSameHands(first, second) {
  return first.line === second.line && first.hands.toSorted().join() === second.hands.toSorted().join();
}

/** @type {(edits: Edit[], line: string, hand: Hand) => Edit | undefined} */
export function editOf(edits, line, hand) {
  return edits.findLast(edit => edit.line === line && isAmong(hand, edit.hands));
}

/**
 * @param {ShownRange} range The range of the player to act.
 * @param {Node} node
 * @param {Edit[]} edits
 * @returns {ShownRange} With the strategy as it is edited. A hand that has changed
 *   has the solved one as `unedited`.
 */
export function editedRange(range, node, edits) {
  const hands = range.hands.map(hand => {
    const edit = editOf(edits, node.line, hand);
    if (!edit) return hand;
    const probabilities = node.actions.map(word => (edit.percents[word] ?? 0) / 100);
    return { ...hand, locked: true, probabilities, unedited: hand };
  });
  return { ...range, hands };
}

/**
 * @param {number[]} shares In any unit. If all are 0, they count as equal.
 * @param {number} total
 * @returns {number[]} Whole numbers in those proportions that add up to the total, by largest remainders.
 */
export function apportion(shares, total) {
  const sum = sumOf(shares);
  const exact = shares.map(share => total * (sum > 0 ? share / sum : 1 / shares.length));
  const whole = exact.map(Math.floor);
  const missing = total - sumOf(whole);
  const byRemainder = [...exact.keys()].sort((first, second) => exact[second] % 1 - exact[first] % 1);
  for (const index of byRemainder.slice(0, missing)) whole[index]++;
  return whole;
}

/**
 * @param {number[]} percents
 * @param {number} index
 * @param {number} percent
 * @returns {number[]} With that one set, and the others sharing the rest in their proportions.
 */
export function withPercent(percents, index, percent) {
  if (percents.length === 1) return [100];
  return apportion(percents.toSpliced(index, 1), 100 - percent).toSpliced(index, 0, percent);
}
