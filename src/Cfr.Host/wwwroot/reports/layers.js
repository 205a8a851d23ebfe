// What the stacked bars of a report are made of.
import { playerColour, spotPlayerName } from "../poker/players.js";
import { percent } from "../ui/format.js";
import { sumOf } from "../ui/lists.js";
import { valueText } from "../ui/payoffs.js";
import { clamp } from "../ui/scales.js";

/** @import { Action } from "../poker/actions.js" */
/** @import { Job, Report } from "../worker/types.js" */
/** @import { Row } from "./rows.js" */

/**
 * @typedef {object} Layer
 * @property {string} name
 * @property {string} colour
 * @property {(row: Row) => ?number} shareOf Its part of a bar's height.
 * @property {(row: Row) => string} textOf
 */

/**
 * Values have no bars if they are whole prize equities, which hardly differ, or if one player's is not known.
 * @param {Job} job
 * @param {Report} report
 * @param {Action[]} actions
 * @returns {[measure: string, name: string][]} What the bars can show.
 */
export function measuresOf(job, report, actions) {
  const hasValues = !job.potValue && report.rows.some(row => !row.values.includes(null));
  const measures = [actions.length > 0 && ["strategy", "Strategy"], hasValues && ["value", "Value"]];
  return [...measures.filter(Boolean), ["equity", "Equity"]];
}

/**
 * @param {Job} job
 * @param {Action[]} actions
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
    colour: playerColour(player + 1),
    shareOf: row => measure === "equity" ? row.equities[player] : shareOfValues(row.values, player),
    textOf: row => measure === "equity" ? percent(row.equities[player]) : valueText(job, row.values[player]),
  }));
}

/** A class of hands can be worth more than the pot, and then fills its bar. */
function shareOfValues(values, player) {
  if (values.includes(null)) return null;
  const share = values[player] / sumOf(values);
  return Number.isNaN(share) ? 0 : clamp(share, 0, 1);
}
