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
  const editors = [...new Set(edits.map(edit => edit.player))];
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
      <dl class="price" role="status">${editors.map(player => figuresOf(job, player, task.result))}</dl>
      <small class="hint">
        These are means over all hands from the start of the spot, in ${job.unit}.${" "}
        Without the edits, the solution is exploitable for ${shortPayoff(job, task.result.solved.exploitability)}.
      </small>`}`;
}

/** A fresh measurement of a file is of its streets as they are solved again, which the edits are laid over too. */
async function price(job, flop, edits, signal) {
  const body = await lockedSpot(job, flop, edits, { holdsOthers: false, signal });
  const solved = await fetchJson(jobPath(job.id, "exploitability", { flop, fresh: true }), { signal });
  const edited = await fetchJson(jobPath(job.id, "exploitability", { flop }), { method: "POST", body, signal });
  return { solved, edited };
}

function figuresOf(job, player, { solved, edited }) {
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
