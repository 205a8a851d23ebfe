// Writes a job's spot with the user's edits as locks.
import { readSpot } from "../setup/spot-reader.js";
import { lockText } from "../setup/spot-writer.js";
import { fetchJson, fetchText, jobPath } from "../worker/api.js";
import { editOf } from "./edits.js";

/** @import { Job } from "../worker/types.js" */
/** @import { Edit } from "./edits.js" */

const HeldDecimals = 6;

/**
 * @param {Job} job
 * @param {string} flop
 * @param {Edit[]} edits
 * @param {{ holdsOthers: boolean, signal: AbortSignal }} options With `holdsOthers`, the other hands at each edited
 *   decision are locked to their present strategy, so that a solve cannot make up for the edits with them.
 * @returns {Promise<string>}
 */
export async function lockedSpot(job, flop, edits, { holdsOthers, signal }) {
  const spot = await fetchText(jobPath(job.id, "spot", { flop }), { signal });

  // The new locks override the spot's own, and each edit overrides those before it.
  const ownPriorities = readSpot(spot).locks.map(lock => Number(lock.priority ?? 0));
  const leastPriority = Math.max(0, ...ownPriorities) + 1;
  const locks = edits.map((edit, order) => ({
    line: edit.line,
    hands: edit.hands.join(", "),
    play: Object.fromEntries(Object.entries(edit.percents).map(([word, percent]) => [word, percent / 100])),
    priority: leastPriority + 1 + order,
  }));

  const heldLines = new Set(holdsOthers ? edits.map(edit => edit.line) : []);
  for (const line of heldLines) {
    const node = await fetchJson(jobPath(job.id, "node", { line, flop }), { signal });
    locks.push(...holdingLocks(node, edits, leastPriority));
  }
  return [spot, ...locks.map(lockText)].join("\n");
}

/** Hands that play alike share a lock. */
function holdingLocks(node, edits, priority) {
  const free = node.hands.filter(hand => !hand.locked && !editOf(edits, node.line, hand));
  const sharesOf = hand => hand.probabilities.map(probability => probability.toFixed(HeldDecimals));
  return [...Map.groupBy(free, hand => sharesOf(hand).join()).values()].map(hands => ({
    line: node.line,
    hands: hands.map(hand => hand.hand).join(", "),
    play: Object.fromEntries(sharesOf(hands[0]).map((share, action) => [node.actions[action], share])),
    priority,
  }));
}
