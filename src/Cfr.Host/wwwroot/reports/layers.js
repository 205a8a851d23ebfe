// What the stacked bars of a report are made of.
import { spotPlayerName } from "../poker/line.js";
import { percent, worth } from "../ui/format.js";

/**
 * @typedef {object} Layer
 * @property {string} name
 * @property {string} colour
 * @property {(row: import("./rows.js").Row) => ?number} shareOf Its part of a bar's height.
 * @property {(row: import("./rows.js").Row) => string} textOf
 */

/**
 * Values have no bars if they are whole prize equities, which hardly differ, or if one player's is not known.
 * @param {import("../worker/types.js").Job} job
 * @param {import("../worker/types.js").Report} report
 * @param {import("../poker/actions.js").Action[]} actions
 * @returns {[measure: string, name: string][]} What the bars can show.
 */
export function measuresOf(job, report, actions) {
  const hasValues = !job.potValue && report.rows.some(row => !row.values.includes(null));
  const measures = [actions.length > 0 && ["strategy", "Strategy"], hasValues && ["value", "Value"]];
  return [...measures.filter(Boolean), ["equity", "Equity"]];
}

/**
 * @param {import("../worker/types.js").Job} job
 * @param {import("../poker/actions.js").Action[]} actions
 * @param {string} measure
 * @returns {Layer[]} From the bottom up.
 */
export function layersOf(job, actions, measure) {
  if (measure === "strategy") {
    return actions.map(({ index, name, size, colour }) => ({
      name: size ? `${name} (${size})` : name,
      colour,
      shareOf: row => row.frequencies[index],
      textOf: row => percent(row.frequencies[index]),
    }));
  }
  return [0, 1].map(player => ({
    name: `${spotPlayerName(player + 1)} ${measure}`,
    colour: `var(--player-${player + 1})`,
    shareOf: row => measure === "equity" ? row.equities[player] : shareOfValues(row.values, player),
    textOf: row => measure === "equity" ? percent(row.equities[player]) : worth(job, row.values[player]),
  }));
}

/** A class of hands can be worth more than the pot, and then fills its bar. */
function shareOfValues(values, player) {
  if (values.includes(null)) return null;
  return Math.min(Math.max(values[player] / (values[0] + values[1]), 0), 1) || 0;
}
