// How the hand has ended, and what to know before trusting a node.
import { playerName } from "../poker/line.js";
import { amount, figure } from "../ui/format.js";
import { html } from "../ui/preact.js";
import { lastActor } from "./ranges.js";

/**
 * @param {{ job: import("../worker/types.js").Job, line: import("./use-line.js").Line }} props
 * @returns {import("../ui/preact.js").View}
 */
export function NodeNotes({ job, line }) {
  const { node } = line;
  const hasEnded = node.kind === "fold" || node.kind === "showdown";
  const howOften = node.reached > 0 ? ` This line is taken ${figure(100 * node.reached, 2)}% of the time.` : "";
  const lockedCount = node.hands.filter(hand => hand.locked).length;
  const notes = [
    node.rare && ["rare", node.reached === 0 ? "never reached" : "rare", node.warnings.join(" ") + howOften],
    node.locked && ["locked", "locked", `A lock fixes the play of ${lockedCount} of the ${node.hands.length} combos.`],
    node.resolved && ["resolved", "re-solved", "This street is not in the file, and was solved again just now."],
  ];

  return html`
    ${hasEnded && html`
      <section class="card ending">
        <h3>${endingOf(job, line)}</h3>
        <p>The hand ends with a pot of <b>${amount(node.pot)}</b> ${job.chipUnit ?? job.unit}.</p>
      </section>`}
    ${notes.filter(Boolean).map(([kind, name, text]) => html`
      <p key=${kind} class="note ${kind}"><span class="mark ${kind}">${name}</span> ${text}</p>`)}`;
}

function endingOf(job, line) {
  if (line.node.kind === "showdown") return "Showdown";
  const folder = lastActor(job, line);
  return folder ? `${playerName(job, folder)} folds` : "Fold";
}
