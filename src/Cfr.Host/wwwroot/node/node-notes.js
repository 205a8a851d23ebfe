// How the hand has ended, and what to know before trusting a node.
import { playerName } from "../poker/players.js";
import { amount, figure } from "../ui/format.js";
import { html } from "../ui/preact.js";
import { lastActor } from "./ranges.js";

/** @import { View } from "../ui/preact.js" */
/** @import { Job } from "../worker/types.js" */
/** @import { Line } from "./use-line.js" */

/**
 * @param {{ job: Job, line: Line }} props
 * @returns {View}
 */
export function NodeNotes({ job, line }) {
  const { node } = line;
  const hasEnded = node.kind === "fold" || node.kind === "showdown";
  return html`
    ${hasEnded && html`
      <section class="card ending">
        <h3>${endingOf(job, line)}</h3>
        <p>The hand ends with a pot of <b>${amount(node.pot)}</b> ${job.chipUnit ?? job.unit}.</p>
      </section>`}
    ${[...notesOn(node)].map(({ kind, name, text }) => html`
      <p key=${kind} class="note ${kind}"><span class="mark ${kind}">${name}</span> ${text}</p>`)}`;
}

function* notesOn(node) {
  if (node.rare) {
    const name = node.reached === 0 ? "never reached" : "rare";
    const howOften = node.reached > 0 ? ` This line is taken ${figure(100 * node.reached, 2)}% of the time.` : "";
    yield { kind: "rare", name, text: node.warnings.join(" ") + howOften };
  }
  if (node.locked) {
    const lockedCount = node.hands.filter(hand => hand.locked).length;
    const text = `The strategy of ${lockedCount} of the ${node.hands.length} combos is locked, and was not solved.`;
    yield { kind: "locked", name: "locked", text };
  }
  if (node.resolved) {
    const text = "This street is not in the solution file, and was solved again just now.";
    yield { kind: "resolved", name: "re-solved", text };
  }
}

function endingOf(job, line) {
  if (line.node.kind === "showdown") return "Showdown";
  const folder = lastActor(job, line);
  return folder ? `${playerName(job, folder)} folds` : "Fold";
}
