// The columns of a report's table.
import { ShareBar } from "../poker/actions.js";
import { Cards, isCards } from "../poker/cards.js";
import { spotPlayerName } from "../poker/line.js";
import { capitalized, count, percent, worth } from "../ui/format.js";
import { html } from "../ui/preact.js";

const Players = [0, 1];

/**
 * @param {import("../worker/types.js").Job} job
 * @param {import("../worker/types.js").Report} report
 * @param {import("../poker/actions.js").Action[]} actions
 * @returns {import("../ui/sorting.js").Column[]}
 */
export function reportColumns(job, report, actions) {
  const bar = {
    key: "bar",
    label: actions.length > 0 ? "Strategy" : "Equity",
    class: "bar",
    cell: row => actions.length > 0
      ? html`<${ShareBar} actions=${actions} shares=${row.frequencies} />`
      : html`<span class="share-bar equity" style=${{ "--share": row.equities[0] ?? 0 }} />`,
  };
  const ofActions = actions.map(({ index, word, name, heading, colour }) => ({
    ...figureColumn(word, heading, row => row.frequencies[index], percent),
    class: "action",
    title: name,
    colour,
  }));
  const ofPlayers = (field, key, name, write, className) => Players.map(player => ({
    ...figureColumn(`${key}${player + 1}`, `${spotPlayerName(player + 1)} ${name}`, row => row[field][player], write),
    class: `figure ${player > 0 ? "optional" : className}`,
  }));

  return [
    { key: "name", label: capitalized(report.by), class: "name", value: row => row.strength, cell: markedNameOf },
    bar,
    ...ofActions,
    ...ofPlayers("equities", "equity", "equity", percent, "secondary"),
    ...ofPlayers("values", "value", "value", value => worth(job, value), ""),
    ...job.potValue ? [] : ofPlayers("realizations", "realization", "realizes", share => percent(share, 0), "optional"),
    { ...figureColumn("reached", "Reached", row => row.reached, percent), class: "figure optional" },
  ];
}

/** @type {(row: import("./rows.js").Row) => import("../ui/preact.js").View} */
export function nameOf(row) {
  if (row.members) return html`${capitalized(row.name)} <small class="hint">${count(row.members.length)}</small>`;
  return isCards(row.name) ? html`<${Cards} text=${row.name} />` : capitalized(row.name);
}

/** @type {(row: import("./rows.js").Row) => import("../ui/preact.js").View} */
export function markedNameOf(row) {
  return html`${nameOf(row)} ${row.isRare && html`<span class="mark rare">rare</span>`}`;
}

function figureColumn(key, label, value, write) {
  return { key, label, value, cell: row => write(value(row)) };
}
