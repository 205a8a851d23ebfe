// What the edits cost against the solved play, and what an opponent who knew of them could win.
import { playerName } from "../poker/line.js";
import { Problem } from "../ui/controls.js";
import { figure, shortPayoff } from "../ui/format.js";
import { html } from "../ui/preact.js";
import { useTask } from "../ui/use-task.js";
import { fetchJson, jobPath } from "../worker/api.js";
import { lockedSpot } from "./locked-spot.js";

/**
 * @param {{ job: import("../worker/types.js").Job, flop: string, edits: import("./edits.js").Edit[] }} props
 * @returns {import("../ui/preact.js").View}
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
        These are means over all hands from the start of the spot, in ${job.unit}.${" "}
        ${task.result.length > 1 && "Each player's edits are priced without the other's."}
      </small>`}`;
}

/**
 * Each player's edits are priced alone, since the other's would change the play that they meet and bind the response.
 * A fresh measurement of a file is of its streets as they are solved again, which the edits are laid over too.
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
  const opponent = 3 - player;
  const gain = figure(solved.gains[opponent - 1]);
  return `Even without the edits, a best response by ${playerName(job, opponent)} wins ${gain}. `;
}

function figuresOf(job, { player, solved, edited }) {
  const own = player - 1;
  const other = 1 - own;
  const opponent = playerName(job, other + 1);
  const figures = [
    ["cost", `As it is, it costs ${playerName(job, player)}`, solved.values[own] - edited.values[own]],
    ["gain", `By exploiting it, ${opponent} wins a further`, edited.gains[other]],
  ];
  return figures.map(([key, name, value]) => html`
    <div data-key=${key}>
      <dt>${name}</dt>
      <dd><b>${figure(value)}</b> <small class="hint">${shortPayoff(job, value)}</small></dd>
    </div>`);
}
