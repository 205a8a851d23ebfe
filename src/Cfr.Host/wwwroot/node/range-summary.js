// Each whole range's figures at a node.
import { playerName } from "../poker/line.js";
import { combos, percent, worth } from "../ui/format.js";
import { html } from "../ui/preact.js";

/**
 * @param {{ job: import("../worker/types.js").Job, node: import("../worker/types.js").Node }} props
 * @returns {import("../ui/preact.js").View}
 */
export function RangeSummary({ job, node }) {
  const figures = [
    ["value", job.potValue ? "Prize equity" : "Value", value => worth(job, value)],
    ["equity", "Equity", percent],
    !job.potValue && ["realization", "Realizes", share => percent(share, 0)],
    ["combos", "Combos", combos],
  ];
  return html`
    <table class="card range-summary" aria-label="Both ranges">
      <thead>
        <tr>
          <td />
          ${node.ranges.map((_, index) => html`
            <th scope="col">
              <i class="player-dot" style=${{ "--colour": `var(--player-${Math.min(index + 1, 2)})` }} />
              ${playerName(job, index + 1)}
            </th>`)}
        </tr>
      </thead>
      <tbody>
        ${figures.filter(Boolean).map(([key, name, write]) => html`
          <tr key=${key} data-row=${key}>
            <th scope="row">${name}</th>
            ${node.ranges.map(range => html`<td>${write(range[key])}</td>`)}
          </tr>`)}
      </tbody>
    </table>`;
}
