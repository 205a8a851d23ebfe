// One player's range as a grid.
import { adjust } from "../app/route.js";
import { Cards } from "../poker/cards.js";
import { cellAt, HandGrid } from "../poker/hand-grid.js";
import { PlayerDot, playerName } from "../poker/players.js";
import { valueText } from "../ui/payoffs.js";
import { html, useMemo } from "../ui/preact.js";
import { CopyRange } from "./copy-range.js";
import { rangeCells } from "./range-cells.js";

/** @import { Route } from "../app/route.js" */
/** @import { View } from "../ui/preact.js" */
/** @import { Job } from "../worker/types.js" */
/** @import { ShownRange } from "./ranges.js" */

const MeasureNames = { value: "values", equity: "equities" };

/**
 * A click selects a cell, or deselects it. While a strategy is edited, it adds the cell to the hands that are edited.
 * @param {object} props
 * @param {Job} props.job
 * @param {Route} props.route
 * @param {ShownRange} props.range
 * @param {boolean} props.isEditing
 * @param {boolean} props.isStale Whether another node is being loaded.
 * @param {(pointed: ?{ cell: string, player: number }) => void} props.onPoint
 * @param {(player: number) => void} props.onChoose Called when a cell of this grid is chosen.
 * @param {(cell: string) => void} props.onToggle
 * @returns {View}
 */
export function RangeGrid({ job, route, range, isEditing, isStale, onPoint, onChoose, onToggle }) {
  const name = playerName(job, range.player);
  const measure = isEditing ? "" : route.show;
  const isForPrizes = job.potValue != null;
  const names = isForPrizes ? { ...MeasureNames, value: "values above the least" } : MeasureNames;
  const shown = names[measure] ?? (range.actions.length > 0 ? "strategy" : "range");

  function press(cell) {
    if (!cell) return;
    onChoose(range.player);
    if (isEditing) onToggle(cell);
    else adjust({ hand: cell === route.hand ? "" : cell });
  }

  function followArrows(event) {
    if (!event.key.startsWith("Arrow")) return;
    onPoint(null);
    onChoose(range.player);
    adjust({ hand: cellAt(event) });
  }

  function point(event) {
    const cell = cellAt(event);
    if (cell && event.pointerType === "mouse") onPoint({ cell, player: range.player });
  }

  // Pointing at cells redraws the view often, and the grid has no need of that.
  const grid = useMemo(() => {
    const cells = rangeCells(range, {
      measure,
      isFullHeight: route.height === "full",
      hasColumnPerCombo: route.suits === "apart",
      writePrize: isForPrizes ? value => valueText(job, value) : null,
      only: route.only,
    });
    return html`
      <${HandGrid} label="${name}'s hands" cells=${cells} current=${route.hand} marksCurrent=${!isEditing}
        onPress=${press} onClick=${event => press(cellAt(event))} onKeyUp=${followArrows}
        onPointerOver=${point} onPointerLeave=${() => onPoint(null)} />`;
  }, [range, route, isEditing]);

  return html`
    <section class="range" data-player=${range.player} aria-label="${name}'s range">
      <div class="row spread range-heading">
        <h3><${PlayerDot} player=${range.player} />
          ${name}'s ${shown} <span class="current-board"><${Cards} text=${range.board} /></span></h3>
        ${route.only.length > 0 && html`
          <button class="quiet filter" data-key="show all" title="Show all hands" onClick=${() => adjust({ only: [] })}>
            × only ${route.only.join(", ")}
          </button>`}
        <${CopyRange} range=${range} name=${name} isStale=${isStale} />
      </div>
      ${grid}
      ${range.hands.length === 0 && html`<p class="over-grid">${name} never gets here with any hand.</p>`}
    </section>`;
}
