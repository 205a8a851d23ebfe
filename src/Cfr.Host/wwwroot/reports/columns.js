// The columns of a report's table.
import { ShareBar } from "../poker/actions.js";
import { Cards, isCards } from "../poker/cards.js";
import { spotPlayerName } from "../poker/players.js";
import { meaningOfValue, Meanings } from "../poker/terms.js";
import { capitalized, count, percent } from "../ui/format.js";
import { valueText } from "../ui/payoffs.js";
import { html } from "../ui/preact.js";

/** @import { Action } from "../poker/actions.js" */
/** @import { View } from "../ui/preact.js" */
/** @import { Column } from "../ui/sorting.js" */
/** @import { Job, Report } from "../worker/types.js" */
/** @import { Row } from "./rows.js" */

/**
 * @param {Job} job
 * @param {Report} report
 * @param {Action[]} actions
 * @returns {Column[]}
 */
export function reportColumns(job, report, actions) {
  const equities = playerColumns("equity", "equities", "equity", Meanings.equity, percent);
  const values = playerColumns("value", "values", "value", meaningOfValue(job), value => valueText(job, value));
  const wholePercent = share => percent(share, 0);
  const realizations = playerColumns("realization", "realizations", "realizes", Meanings.realization, wholePercent);
  const reached = figureColumn("reached", "Reached", Meanings.reached, row => row.reached, percent);

  return [
    { key: "name", label: capitalized(report.by), class: "name", value: row => row.strength, cell: markedNameOf },
    barColumn(actions),
    ...actions.map(actionColumn),
    wideOnly(equities.oop),
    wideOnly(equities.ip),
    values.oop,
    wideOnly(values.ip),
    ...job.potValue ? [] : [wideOnly(realizations.oop), wideOnly(realizations.ip)],
    wideOnly(reached),
  ];
}

/** @type {(row: Row) => View} */
export function nameOf(row) {
  if (row.members) return html`${capitalized(row.name)} <small class="hint">${count(row.members.length)}</small>`;
  return isCards(row.name) ? html`<${Cards} text=${row.name} />` : capitalized(row.name);
}

/** @type {(row: Row) => View} */
export function markedNameOf(row) {
  return html`${nameOf(row)} ${row.isRare && html`<span class="mark rare">rare</span>`}`;
}

function barColumn(actions) {
  const strategy = row => html`<${ShareBar} actions=${actions} shares=${row.frequencies} />`;
  const equity = row => html`<span class="share-bar equity" style=${{ "--share": row.equities[0] ?? 0 }} />`;
  const [label, cell] = actions.length > 0 ? ["Strategy", strategy] : ["Equity", equity];
  return { key: "bar", label, class: "bar", cell };
}

function actionColumn({ index, word, name, heading, colour }) {
  return { ...figureColumn(word, heading, name, row => row.frequencies[index], percent), class: "action", colour };
}

/** The columns of a row's field that has a figure for each player. */
function playerColumns(key, field, name, title, write) {
  function columnOf(player) {
    const label = `${spotPlayerName(player)} ${name}`;
    return figureColumn(`${key}${player}`, label, title, row => row[field][player - 1], write);
  }

  return { oop: columnOf(1), ip: columnOf(2) };
}

function figureColumn(key, label, title, value, write) {
  return { key, label, title, class: "figure", value, cell: row => write(value(row)) };
}

/** A narrow screen leaves the column out. */
function wideOnly(column) {
  return { ...column, class: `${column.class} optional` };
}
