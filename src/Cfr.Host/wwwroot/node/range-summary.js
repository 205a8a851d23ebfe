// Each whole range's figures at a node.
import { PlayerDot, playerName } from "../poker/players.js";
import { meaningOfValue, Meanings } from "../poker/terms.js";
import { combos, percent } from "../ui/format.js";
import { valueText } from "../ui/payoffs.js";
import { html } from "../ui/preact.js";

/** @import { View } from "../ui/preact.js" */
/** @import { Job, Node } from "../worker/types.js" */

/**
 * @param {{ job: Job, node: Node }} props
 * @returns {View}
 */
export function RangeSummary({ job, node }) {
  const isForPrizes = job.potValue != null;
  const figures = [
    ["value", isForPrizes ? "Prize equity" : "Value", meaningOfValue(job), value => valueText(job, value)],
    ["equity", "Equity", Meanings.equity, percent],
    !isForPrizes && ["realization", "Realizes", Meanings.realization, share => percent(share, 0)],
    ["combos", "Combos", Meanings.combos, combos],
  ];
  return html`
    <table class="card range-summary" aria-label="Both ranges">
      <thead>
        <tr>
          <td />
          ${node.ranges.map((_, index) => html`
            <th scope="col"><${PlayerDot} player=${index + 1} />${playerName(job, index + 1)}</th>`)}
        </tr>
      </thead>
      <tbody>
        ${figures.filter(Boolean).map(([key, name, meaning, write]) => html`
          <tr key=${key} data-row=${key}>
            <th scope="row" title=${meaning}>${name}</th>
            ${node.ranges.map(range => html`<td>${write(range[key])}</td>`)}
          </tr>`)}
      </tbody>
    </table>`;
}
