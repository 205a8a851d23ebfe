// The actions of the player to act, with how often the whole range takes each.
import { actionsOf, ShareBar } from "../poker/actions.js";
import { playerName } from "../poker/players.js";
import { combos, percent } from "../ui/format.js";
import { sumOf } from "../ui/lists.js";
import { html } from "../ui/preact.js";
import { hasStrategy } from "./ranges.js";

/** @import { View } from "../ui/preact.js" */
/** @import { Job } from "../worker/types.js" */
/** @import { Line } from "./use-line.js" */

const MostInRow = 5;

/**
 * @param {{ job: Job, line: Line }} props
 * @returns {View}
 */
export function ActionTiles({ job, line }) {
  const { node } = line;
  const actions = actionsOf(node);
  const shares = hasStrategy(node) ? node.frequencies : [];
  const combosTaking = index => sumOf(node.hands, hand => hand.reach * hand.probabilities[index]);
  const rows = Math.ceil(actions.length / MostInRow);

  // The tiles are keyed by their place, so that the focus stays on one from node to node.
  return html`
    <div class="tiles" role="group" aria-label="${playerName(job, node.player)} to act"
      style=${{ "--columns": Math.ceil(actions.length / rows) }}>
      ${actions.map(({ index, word, name, size, colour }, place) => html`
        <button key=${place} data-key="action ${word}" style=${{ "--colour": colour }}
          onClick=${() => line.take(line.position, word)}>
          <span class="tile">
            <span class="tile-name">${name}</span>
            <small class="tile-size" title="The size as a share of the pot">${size}</small>
            <b>${percent(shares[index])}</b>
            ${shares[index] != null && html`<small class="tile-combos">${combos(combosTaking(index))} combos</small>`}
          </span>
        </button>`)}
    </div>
    <${ShareBar} actions=${actions} shares=${shares} />`;
}
