// The choices of what the grid shows, and the buttons that edit, solve again and save.
import { adjust, navigate } from "../app/route.js";
import { saveSolution } from "../jobs/job-actions.js";
import { isCards } from "../poker/cards.js";
import { lineOf, wordsOf } from "../poker/line.js";
import { playerName } from "../poker/players.js";
import { Meanings } from "../poker/terms.js";
import { openInSetup } from "../setup/draft.js";
import { Problem, Segmented } from "../ui/controls.js";
import { html } from "../ui/preact.js";
import { useTask } from "../ui/use-task.js";
import { jobPath } from "../worker/api.js";

/** @import { Route } from "../app/route.js" */
/** @import { View } from "../ui/preact.js" */
/** @import { Job } from "../worker/types.js" */
/** @import { Line } from "./use-line.js" */

const Measures = [
  ["strategy", "Strategy", "How often each hand takes each action"],
  ["value", "Value", "Each hand's expected value (EV)"],
  ["equity", "Equity", Meanings.equity],
];
const Heights = [
  ["reach", "By reach", "Fill each cell by its weight in the range at this point"],
  ["full", "Full", "Fill every cell that is in the range to the top"],
];

/**
 * @param {object} props
 * @param {Job} props.job
 * @param {Route} props.route
 * @param {Line} props.line
 * @param {string} props.player The one whose range is shown, or "both".
 * @param {boolean} props.canEdit
 * @param {boolean} props.isEditing
 * @returns {View}
 */
export function Toolbar({ job, route, line, player, canEdit, isEditing }) {
  const task = useTask(route.line);
  const { node } = line;
  const players = node.ranges.map((_, index) => [`${index + 1}`, playerName(job, index + 1)]);
  const streetSpot = streetSpotPath(job, route, line);
  const hasSuitsApart = route.suits === "apart";

  // Choosing the player to act restores the default, by which the grid follows whoever acts.
  const showPlayer = chosen => adjust({ player: chosen === `${node.player}` ? "" : chosen });
  return html`
    <div class="toolbar row spread">
      <div class="row">
        ${!isEditing && html`
          <${Segmented} label="Player" choices=${[...players, ["both", players.length > 2 ? "All" : "Both"]]}
            value=${player} onChange=${showPlayer} />
          <${Segmented} label="View" choices=${Measures} value=${route.show || "strategy"}
            onChange=${show => adjust({ show: show === "strategy" ? "" : show })} />`}
        <${Segmented} label="Height of the cells" choices=${Heights} value=${route.height || "reach"}
          onChange=${height => adjust({ height: height === "full" ? height : "" })} />
        <button data-key="suits" aria-pressed=${hasSuitsApart} title="Give each combo a column of its own"
          onClick=${() => adjust({ suits: hasSuitsApart ? "" : "apart" })}>Suits</button>
      </div>
      <div class="row">
        <${Problem} message=${task.error} />
        ${job.pot && html`
          <button id="edit" disabled=${!canEdit} aria-pressed=${isEditing}
            title="Node locking: change how some hands play here, then price that leak or solve again"
            onClick=${() => navigate(isEditing ? { edit: "", only: [] } : { edit: "on" })}>Edit strategy</button>
          <button id="solve-from-here" title="Set up a spot that starts with this street, and give it other sizes"
            onClick=${() => task.run(() => openInSetup(streetSpot))}>Solve from here</button>`}
        <button id="save-solution" title="Save the whole solution as a file that Cfr can open again"
          onClick=${() => saveSolution(job, route.flop)}>Save</button>
      </div>
    </div>`;
}

/** The spot that starts with the node's street. Where a flop is about to be dealt, it is a study of the flops. */
function streetSpotPath(job, route, { node, isCurrent }) {
  const words = wordsOf(route.line);
  const dealsFlop = isCurrent && node.kind === "deal" && node.board === "";
  const start = dealsFlop ? words : words.slice(0, words.findLastIndex(isCards) + 1);
  return jobPath(job.id, start.length > 0 ? "subgame" : "spot", { line: lineOf(start), flop: route.flop });
}
