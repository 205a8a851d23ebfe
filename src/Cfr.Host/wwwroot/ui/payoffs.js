// Amounts in a job's unit, as the page writes them.
import { figure, fixed, Missing } from "./format.js";
import { clamp } from "./scales.js";

/** @import { Job } from "../worker/types.js" */

/**
 * @param {Job} job
 * @returns {?number} What the starting pot is worth in the job's unit. Only a spot has one.
 */
export const potValueOf = job => job.potValue ?? job.pot;

/**
 * A hand's or a range's value. Its decimals show about a thousandth of what the pot is worth.
 * @param {Job} job
 * @param {?number} value
 * @returns {string}
 */
export function valueText(job, value) {
  if (value == null) return Missing;
  if (!job.pot) return fixed(value, 2);

  const decimalsOfThousandth = 3 - Math.floor(Math.log10(potValueOf(job)));
  const needsFineDigits = job.potValue != null || job.pot < 1;
  return fixed(value, clamp(decimalsOfThousandth, 0, needsFineDigits ? 10 : 2));
}

/**
 * @param {Job} job
 * @param {number} value
 * @returns {string} For a spot a share of the pot, and otherwise an amount in the job's unit.
 */
export function shortPayoff(job, value) {
  const potValue = potValueOf(job);
  return potValue ? `${figure(100 * value / potValue)}% of the pot` : `${figure(value)} ${job.unit}`;
}

/**
 * @param {Job} job
 * @param {number} value
 * @returns {string} An amount in the job's unit, and for a spot also as a share of the pot.
 */
export function longPayoff(job, value) {
  return job.pot ? `${figure(value)} ${job.unit}, ${shortPayoff(job, value)}` : shortPayoff(job, value);
}
