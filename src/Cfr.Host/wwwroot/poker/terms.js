// What the page's poker terms mean, for tooltips.

/** @import { Job } from "../worker/types.js" */

export const Meanings = {
  value: "Expected value (EV): the part of the pot that is won on average, less rake and the chips put in from here on",
  prizeEquity: "The prize money that is won on average, by ICM",
  equity: "The share of the pot that would be won if the hand were checked down",
  realization: "Equity realization: the value as a share of what the equity alone would win",
  combos: "The number of combos that get here, each counted by its weight",
  reach: "The combo's weight at this point: its weight in the range, times how often it has played this way",
  reached: "How often the players take this line",
};

/** @type {(job: Job) => string} */
export const meaningOfValue = job => job.potValue ? Meanings.prizeEquity : Meanings.value;
