// The combos of one cell, or else of the whole range as it is filtered.
import { adjust } from "../app/route.js";
import { cellOf, isAmong } from "../poker/hands.js";
import { meanOver, meanStrategy, totalReach } from "../poker/means.js";
import { playerName } from "../poker/players.js";
import { capitalized } from "../ui/format.js";
import { valueText } from "../ui/payoffs.js";
import { classes, html, useState } from "../ui/preact.js";
import { sorted } from "../ui/sorting.js";
import { Table } from "../ui/table.js";
import { comboColumns } from "./combo-columns.js";

/** @import { Route } from "../app/route.js" */
/** @import { View } from "../ui/preact.js" */
/** @import { Job, Node } from "../worker/types.js" */
/** @import { ShownRange } from "./ranges.js" */

const RowHeight = 20;

// A combo with less than this share of the largest reach is listed only under its own cell.
const LeastListedShare = 0.001;

// With more actions than this, their columns need the place of the bars.
const MostActionsBesideBar = 4;

// Longer values need wider columns to stand beside their actions' shares.
const MostUsualCharacters = 7;

/**
 * @param {object} props
 * @param {Job} props.job
 * @param {Route} props.route
 * @param {Node} props.node
 * @param {ShownRange} props.range
 * @param {string} props.cell
 * @returns {View}
 */
export function ComboTable({ job, route, node, range, cell }) {
  const [order, setOrder] = useState("-name");
  const isInCell = hand => !cell || cellOf(hand.hand) === cell;
  const hands = range.hands.filter(hand => isInCell(hand) && isAmong(hand, route.only));
  const leastReach = cell ? 0 : LeastListedShare * Math.max(...hands.map(hand => hand.reach));
  const rows = hands.filter(hand => hand.reach >= leastReach).map(hand => ({ ...hand, name: hand.hand }));
  const showsValues = route.show === "value";
  const columns = comboColumns(job, node, range, showsValues);
  const layout = layoutOf(job, range, cell, showsValues);
  const whose = playerName(job, range.player);
  const title = cell || capitalized(route.only.join(", ")) || "All combos";
  const hasRareActions = range.actions.length > 0 && node.rareActions.length > 0;

  return html`
    <section class="card combos ${layout.class}" style=${layout.style}>
      <div class="row spread combos-heading">
        <h3>${title} <span class="hint">of ${whose}</span></h3>
        ${hasRareActions && html`
          <small class="hint" title=${node.warnings.join(" ")}>? marks an unreliable value</small>`}
        ${route.hand && html`<button class="quiet" onClick=${() => adjust({ hand: "" })}>All combos</button>`}
      </div>
      ${rows.length === 0
        ? html`<p class="hint no-combos">${whose} has no such combos here.</p>`
        : html`
          <${Table} subject=${cell} name="combo-table" label="Combos" columns=${columns} rowHeight=${RowHeight}
            rows=${sorted(rows, columns, order)} total=${totalOf(hands, range.actions.length)}
            order=${order} onOrder=${setOrder} classOf=${row => row.locked ? "locked" : ""} />`}
    </section>`;
}

/** The classes and the widths, in characters, by which the style sheet fits the columns into their room. */
function layoutOf(job, range, cell, showsValues) {
  // A value may also have a sign and a question mark.
  const largestValue = Math.max(0, ...range.hands.map(hand => Math.abs(hand.value)));
  const characters = valueText(job, largestValue).length + 2;
  return {
    style: { "--characters": characters, "--action-characters": showsValues ? characters : "100%".length },
    class: classes({
      "of-cell": cell,
      crowded: range.actions.length > MostActionsBesideBar,
      "long-values": characters > MostUsualCharacters,
    }),
  };
}

function totalOf(hands, actionCount) {
  const probabilities = meanStrategy(hands, actionCount);
  return {
    name: "",
    reach: totalReach(hands),
    equity: meanOver(hands, hand => hand.equity),
    value: meanOver(hands, hand => hand.value),
    probabilities,
    actionValues: probabilities.map((_, action) => meanOver(hands, hand => hand.actionValues?.[action])),
  };
}
