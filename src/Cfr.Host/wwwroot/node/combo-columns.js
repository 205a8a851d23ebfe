// The columns of the table of combos. The row of the total is the one without a name.
import { ShareBar } from "../poker/actions.js";
import { Cards, strengthOf } from "../poker/cards.js";
import { meaningOfValue, Meanings } from "../poker/terms.js";
import { combos, figure, percent } from "../ui/format.js";
import { valueText } from "../ui/payoffs.js";
import { html } from "../ui/preact.js";

/** @import { Column } from "../ui/sorting.js" */
/** @import { Job, Node } from "../worker/types.js" */
/** @import { ShownRange } from "./ranges.js" */

const LeastReachInDecimals = 0.001;

/**
 * @param {Job} job
 * @param {Node} node
 * @param {ShownRange} range
 * @param {boolean} showsValues Whether an action's value comes first, and not its share. There may be room for one.
 * @returns {Column[]}
 */
export function comboColumns(job, node, range, showsValues) {
  return [
    { key: "name", label: "Hand", class: "name", value: row => strengthOf(row.name), cell: nameOf },
    strategyOrClassColumn(range.actions),
    {
      key: "reach",
      label: "Reach",
      title: Meanings.reach,
      class: "figure optional",
      value: row => row.reach,
      cell: reachText,
    },
    {
      key: "equity",
      label: "Equity",
      title: Meanings.equity,
      class: "figure",
      value: row => row.equity,
      cell: row => percent(row.equity),
    },
    {
      key: "value",
      label: "Value",
      title: meaningOfValue(job),
      class: "value",
      value: row => row.value,
      cell: row => valueText(job, row.value),
    },
    ...range.actions.map(action => actionColumn(job, node, action, showsValues)),
  ];
}

function nameOf(row) {
  return row.name ? html`<span title=${classesOf(row)}><${Cards} text=${row.name} /></span>` : "All";
}

function classesOf(row) {
  return [row.made, ...row.draws ?? []].filter(Boolean).join(", ");
}

function reachText(row) {
  if (!row.name) return combos(row.reach);
  return row.reach >= LeastReachInDecimals ? row.reach.toFixed(3) : figure(row.reach, 1);
}

function strategyOrClassColumn(actions) {
  if (actions.length === 0) return { key: "class", label: "Class", class: "text", cell: classesOf };
  return {
    key: "bar",
    label: "Strategy",
    class: "bar",
    cell: row => html`<${ShareBar} actions=${actions} shares=${row.probabilities} />`,
  };
}

function actionColumn(job, node, { index, word, name, heading, shortHeading, colour }, showsValues) {
  const isRare = node.rareActions.includes(word);

  // After an action that is never taken, the opponent has learned nothing, so its value means nothing.
  const isUnknown = isRare && node.frequencies[index] === 0;
  const valueOf = row => isUnknown ? null : row.actionValues?.[index];

  function cell(row) {
    const share = percent(row.probabilities[index], 0);
    const rareMark = isRare && valueOf(row) != null ? "?" : "";
    const value = valueText(job, valueOf(row)) + rareMark;
    const [first, second] = showsValues ? [value, share] : [share, value];
    return html`
      <div class="pair" title="${name}: ${first}, ${second}"><span>${first}</span><small>${second}</small></div>`;
  }

  return {
    key: `action${index}`,
    label: html`<span class="long-heading">${heading}</span><span class="short-heading">${shortHeading}</span>`,
    title: `${name}: how often the combo takes this action, and the action's value`,
    class: "action",
    colour,
    value: row => showsValues ? valueOf(row) : row.probabilities[index],
    cell,
  };
}
