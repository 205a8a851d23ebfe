// One node of a poker game, filling the window: the line, the grid, and the figures beside it.
import { adjust, linkWith, navigate } from "../app/route.js";
import { areOfSameHands, editedRange, useEdits } from "../locks/edits.js";
import { LockEditor } from "../locks/lock-editor.js";
import { Blank, Problem } from "../ui/controls.js";
import { toggled } from "../ui/lists.js";
import { classes, html, useMemo, useState } from "../ui/preact.js";
import { ActionTiles } from "./action-tiles.js";
import { ClassList } from "./class-list.js";
import { ComboTable } from "./combo-table.js";
import { Deal } from "./deal.js";
import { EquityCurve } from "./equity-curve.js";
import { LineStrip } from "./line-strip.js";
import { NodeNotes } from "./node-notes.js";
import { RangeGrid } from "./range-grid.js";
import { RangeSummary } from "./range-summary.js";
import { hasStrategy, lastActor, rangeAt } from "./ranges.js";
import { Toolbar } from "./toolbar.js";
import { useLine } from "./use-line.js";

/** @import { Route } from "../app/route.js" */
/** @import { View } from "../ui/preact.js" */
/** @import { Job } from "../worker/types.js" */

/**
 * @param {{ job: Job, route: Route }} props
 * @returns {View}
 */
export function NodeView({ job, route }) {
  const line = useLine(job, route.flop, route);
  const allFlopsLink = route.flop && linkWith({ view: "reports", flop: "", edit: "" });
  const hasFailed = line.error && !line.isCurrent;

  function onKeyDown(event) {
    if (event.key === "Escape" && line.node?.kind === "deal" && line.position > 0) line.go(line.position - 1);
  }

  function content() {
    if (hasFailed) return failure(line, route);
    return line.node ? html`<${SolvedNode} ...${{ job, route, line }} />` : html`<${Blank}>Loading…<//>`;
  }

  return html`
    <div class="node-view" aria-busy=${!line.isCurrent && !hasFailed} onKeyDown=${onKeyDown}
      data-line=${line.isCurrent ? line.node.line : null}>
      <div class="line-row">
        <${LineStrip} job=${job} line=${line} allFlopsLink=${allFlopsLink} />
        ${line.node && !hasFailed && html`<${RangeSummary} job=${job} node=${line.node} />`}
      </div>
      ${content()}
    </div>`;
}

function failure(line, route) {
  return html`
    <${Blank}>
      <${Problem} message=${line.error} />
      ${route.line && html`<button onClick=${() => navigate({ line: "", ahead: "" })}>Back to the start</button>`}
    <//>`;
}

function SolvedNode({ job, route, line }) {
  const { node } = line;
  const [pointed, setPointed] = useState(null);
  const [playerOfChosenCell, setPlayerOfChosenCell] = useState(null);
  const { edits } = useEdits(job, route.flop);

  const canEdit = Boolean(job.pot) && node.kind === "decision" && hasStrategy(node);
  const isEditing = canEdit && route.edit === "on";
  const ranges = useMemo(() => {
    const solved = node.ranges.map((_, index) => rangeAt(job, node, index + 1));
    return isEditing ? solved.with(node.player - 1, editedRange(solved[node.player - 1], node, edits)) : solved;
  }, [node, isEditing, isEditing && edits]);

  const showsBoth = route.player === "both" && !isEditing;

  // The figures beside the grids are those of one range. With both grids in view, it is the one that the user is at.
  const chosenPlayer = showsBoth ? pointed?.player ?? playerOfChosenCell : Number(route.player);
  const chosenRange = isEditing ? undefined : ranges[chosenPlayer - 1];
  const defaultPlayer = node.player || lastActor(job, line) || 1;
  const range = chosenRange ?? ranges[defaultPlayer - 1];
  const cell = pointed?.cell ?? route.hand;

  // Once the chosen hands have been edited, a click on others starts a new choice.
  const areEdited = isEditing && edits.some(edit => areOfSameHands(edit, { line: node.line, hands: route.only }));
  function toggleFilter(entry) {
    adjust({ only: areEdited && !route.only.includes(entry) ? [entry] : toggled(route.only, entry) });
  }

  // Until the next node has come, this one stays in view. A click on it would be applied to the next, so it is ignored.
  function ignoreIfStale(event) {
    if (!line.isCurrent) event.stopPropagation();
  }

  return html`
    <${Toolbar} ...${{ job, route, line, canEdit, isEditing }} player=${showsBoth ? "both" : `${range.player}`} />
    <div class=${classes({ node: true, both: showsBoth, editing: isEditing })}>
      <div class="ranges">
        ${(showsBoth ? ranges : [range]).map((each, place) => html`
          <${RangeGrid} key=${place} ...${{ job, route, isEditing }} range=${each} isStale=${!line.isCurrent}
            onPoint=${setPointed} onChoose=${setPlayerOfChosenCell} onToggle=${toggleFilter} />`)}
      </div>
      <div class="next" onClickCapture=${ignoreIfStale}>
        ${node.kind === "decision" && !isEditing && html`<${ActionTiles} job=${job} line=${line} />`}
        ${node.kind === "deal" && html`<${Deal} job=${job} line=${line} />`}
        <${NodeNotes} job=${job} line=${line} />
      </div>
      <div class="figures">
        <${ClassList} range=${range} only=${route.only} onToggle=${toggleFilter} />
        ${isEditing
          ? html`<${LockEditor} ...${{ job, route, node, range }} isStale=${!line.isCurrent} />`
          : html`
            <${EquityCurve} job=${job} ranges=${ranges} player=${range.player} cell=${cell} />
            <${ComboTable} ...${{ job, route, node, range, cell }} />`}
      </div>
    </div>`;
}
