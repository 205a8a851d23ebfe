// What the edits cost against the solved play, and what an opponent who knew of them could win.
import { opponentOf, playerName } from "../poker/players.js";
import { Problem } from "../ui/controls.js";
import { figure } from "../ui/format.js";
import { shortPayoff } from "../ui/payoffs.js";
import { html } from "../ui/preact.js";
import { useTask } from "../ui/use-task.js";
import { fetchJson, jobPath } from "../worker/api.js";
import { lockedSpot } from "./locked-spot.js";

/** @import { View } from "../ui/preact.js" */
/** @import { Job } from "../worker/types.js" */
/** @import { Edit } from "./edits.js" */

/**
 * @param {{ job: Job, flop: string, edits: Edit[] }} props
 * @returns {View}
 */
export function LeakPrice({ job, flop, edits }) {
  const task = useTask(edits);
  const measure = () => task.run(signal => price(job, flop, edits, signal));
  return html`
    <div class="row">
      <button id="price" aria-disabled=${task.isBusy} onClick=${measure}>
        ${task.isBusy ? "Measuring…" : "Price the leak"}
      </button>
      ${task.isBusy && job.kind !== "game" && html`
        <small class="hint">Any street that is not in the file is solved again first, which can take minutes.</small>`}
      ${job.state === "running" && job.kind === "game" && html`
        <small class="hint">The job is still solving, so pause it for exact figures.</small>`}
    </div>
    <${Problem} message=${task.error} />
    ${task.result && html`
      <dl class="price" role="status">${task.result.map(leak => figuresOf(job, leak))}</dl>
      <small class="hint" id="price-notes">
        ${task.result.map(leak => gainWithoutEdits(job, leak))}
        These are averages over all hands, from the start of the spot, in ${job.unit}.${" "}
        ${task.result.length > 1 && "Each player's edits are priced without the other's."}
      </small>`}`;
}

/**
 * Each player's edits are priced alone. The opponent's edits would change the play that they meet, and would restrict
 * the best response. The measurement without edits is a fresh one, so that for a solution file both measurements
 * include the streets that have to be solved again.
 */
async function price(job, flop, edits, signal) {
  const solved = await fetchJson(jobPath(job.id, "exploitability", { flop, fresh: true }), { signal });
  const leaks = [];
  for (const [player, ownEdits] of Map.groupBy(edits, edit => edit.player)) {
    const body = await lockedSpot(job, flop, ownEdits, { holdsOthers: false, signal });
    const edited = await fetchJson(jobPath(job.id, "exploitability", { flop }), { method: "POST", body, signal });
    leaks.push({ player, solved, edited });
  }
  return leaks;
}

/** A best response also wins from the solution's own error, which can be all of its gain. */
function gainWithoutEdits(job, { player, solved }) {
  const opponent = opponentOf(player);
  const gain = figure(solved.gains[opponent - 1]);
  return `Even without the edits, a best response by ${playerName(job, opponent)} wins ${gain}. `;
}

function figuresOf(job, { player, solved, edited }) {
  const opponent = opponentOf(player);
  const cost = solved.values[player - 1] - edited.values[player - 1];
  const gain = edited.gains[opponent - 1];
  const figures = [
    ["cost", `Against the solved strategy, the leak costs ${playerName(job, player)}`, cost],
    ["gain", `By exploiting it, ${playerName(job, opponent)} wins a further`, gain],
  ];
  return figures.map(([key, name, value]) => html`
    <div data-key=${key}>
      <dt>${name}</dt>
      <dd><b>${figure(value)}</b> <small class="hint">${shortPayoff(job, value)}</small></dd>
    </div>`);
}
