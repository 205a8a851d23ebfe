// The combos of one cell, or else of the whole range as it is filtered.
import { adjust } from "../app/route.js";
import { ShareBar } from "../poker/actions.js";
import { Cards, strengthOf } from "../poker/cards.js";
import { cellOf, isAmong } from "../poker/hands.js";
import { playerName } from "../poker/line.js";
import { meanOver, meanStrategy, totalReach } from "../poker/means.js";
import { capitalized, combos, figure, Missing, percent, worth } from "../ui/format.js";
import { classes, html, useState } from "../ui/preact.js";
import { sorted } from "../ui/sorting.js";
import { Table } from "../ui/table.js";

const RowHeight = 20;

// A combo with less than this share of the largest reach is listed only under its own cell.
const LeastListedShare = 0.001;

// With more actions than this, their columns need the place of the bars.
const MostActionsBesideBar = 4;

// Longer values need wider columns to stand beside their actions' shares.
const MostUsualCharacters = 7;

/**
 * @param {object} props
 * @param {import("../worker/types.js").Job} props.job
 * @param {import("../app/route.js").Route} props.route
 * @param {import("../worker/types.js").Node} props.node
 * @param {import("./ranges.js").ShownRange} props.range
 * @param {string} props.cell
 * @returns {import("../ui/preact.js").View}
 */
export function ComboTable({ job, route, node, range, cell }) {
  const [order, setOrder] = useState("-name");
  const hands = range.hands.filter(hand => (!cell || cellOf(hand.hand) === cell) && isAmong(hand, route.only));
  const leastReach = cell ? 0 : LeastListedShare * Math.max(...hands.map(hand => hand.reach));
  const rows = hands.filter(hand => hand.reach >= leastReach).map(hand => ({ ...hand, name: hand.hand }));
  const columns = [...handColumns(job, range), ...range.actions.map(action => actionColumn(job, node, action, route))];
  const whose = playerName(job, range.player);
  const title = cell || (route.only.length > 0 ? capitalized(route.only.join(", ")) : "All combos");
  const hasDoubts = range.actions.length > 0 && node.rareActions.length > 0;

  // A value may also have a sign and a question mark.
  const largestValue = Math.max(0, ...range.hands.map(hand => Math.abs(hand.value)));
  const characters = worth(job, largestValue).length + 2;
  const widths = {
    "--characters": characters,
    "--action-characters": route.show === "value" ? characters : "100%".length,
  };
  const layout = classes({
    "of-cell": cell,
    crowded: range.actions.length > MostActionsBesideBar,
    "long-values": characters > MostUsualCharacters,
  });

  return html`
    <section class="card combos ${layout}" style=${widths}>
      <div class="row spread combos-heading">
        <h3>${title} <span class="hint">of ${whose}</span></h3>
        ${hasDoubts && html`<small class="hint" title=${node.warnings.join(" ")}>? is a value on a rare line</small>`}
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

function handColumns(job, range) {
  const classesOf = row => [row.made, ...row.draws ?? []].filter(Boolean).join(", ");
  const bar = {
    key: "bar",
    label: "Strategy",
    class: "bar",
    cell: row => html`<${ShareBar} actions=${range.actions} shares=${row.probabilities} />`,
  };
  return [
    {
      key: "name",
      label: "Hand",
      class: "name",
      value: row => strengthOf(row.name),
      cell: row => row.name ? html`<span title=${classesOf(row)}><${Cards} text=${row.name} /></span>` : "All",
    },
    range.actions.length > 0 ? bar : { key: "class", label: "Class", class: "text", cell: classesOf },
    {
      key: "reach",
      label: "Reach",
      class: "figure optional",
      value: row => row.reach,
      cell: row => !row.name ? combos(row.reach) : row.reach >= 0.001 ? row.reach.toFixed(3) : figure(row.reach, 1),
    },
    { key: "equity", label: "Equity", class: "figure", value: row => row.equity, cell: row => percent(row.equity) },
    { key: "value", label: "Value", class: "value", value: row => row.value, cell: row => worth(job, row.value) },
  ];
}

/** Where there is room for only one of an action's share and value, it is the one that the grid shows. */
function actionColumn(job, node, { index, word, name, heading, shortHeading, colour }, route) {
  const showsValues = route.show === "value";
  const isRare = node.rareActions.includes(word);

  // After an action that is never taken, the opponent has learned nothing, so its value means nothing.
  const isUnknown = isRare && node.frequencies[index] === 0;
  const valueOf = row => isUnknown ? null : row.actionValues?.[index];
  const valueText = row => valueOf(row) == null ? Missing : worth(job, valueOf(row)) + (isRare ? "?" : "");
  return {
    key: `action${index}`,
    label: html`<span class="long-heading">${heading}</span><span class="short-heading">${shortHeading}</span>`,
    title: `${name}: how often, and its value`,
    class: "action",
    colour,
    value: row => showsValues ? valueOf(row) : row.probabilities[index],
    cell(row) {
      const texts = [percent(row.probabilities[index], 0), valueText(row)];
      const [first, second] = showsValues ? texts.reverse() : texts;
      return html`
        <div class="pair" title="${name}: ${first}, ${second}"><span>${first}</span><small>${second}</small></div>`;
    },
  };
}
