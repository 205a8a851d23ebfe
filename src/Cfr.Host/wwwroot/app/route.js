// What the page shows, kept in the URL's fragment so that it can be reloaded and shared.
import { createStore } from "../ui/store.js";

/** @import { Store } from "../ui/store.js" */
/** @import { Job } from "../worker/types.js" */

/**
 * @typedef {object} Route Every field is empty by default.
 * @property {string} job
 * @property {string} view "jobs", "strategy", "reports" or "setup". By default it suits the job.
 * @property {string} flop The chosen flop of a study.
 * @property {string} line The actions and cards that lead to the node shown.
 * @property {string} ahead The rest of the line in the strip, after a step back.
 * @property {string} hand The chosen cell of the grid.
 * @property {string} show "value" or "equity", in place of the strategy.
 * @property {string} player "1", "2" or "both", in place of the player to act.
 * @property {string} height "full", in place of heights by reach.
 * @property {string} suits "apart" gives each combo a column in its cell.
 * @property {string} edit "on" while a strategy is edited.
 * @property {string} by The rows of a report: "flop", "card" or "hand".
 * @property {string} sort The order of a report.
 * @property {string} group The texture by which it is grouped.
 * @property {string} find A search among a report's rows, or among information sets.
 * @property {string} page The page of information sets, counted from 0.
 * @property {string[]} only The classes and hands that the grid is filtered by.
 * @property {string[]} is The textures that a report is filtered by.
 * @property {string[]} with The other jobs on the chart.
 */

const TextFields = [
  "job", "view", "flop", "line", "ahead", "hand", "show", "player", "height", "suits", "edit",
  "by", "sort", "group", "find", "page",
];
const ListFields = ["only", "is", "with"];

// These fields make sense only for one job, so they are cleared when another is chosen.
const ClearedWithJob = {
  flop: "", line: "", ahead: "", edit: "", by: "", sort: "", group: "", find: "", page: "", only: [], is: [],
};

/** @type {Store<Route>} */
export const routeStore = createStore(readRoute());

addEventListener("hashchange", () => routeStore.set(readRoute()));

/**
 * Changes the route, and adds an entry to the browser's history.
 * @param {Partial<Route>} changes
 */
export function navigate(changes) {
  const link = linkWith(changes);
  if (link !== location.hash) history.pushState(null, "", link);
  routeStore.set(readRoute());
}

/**
 * Changes the route without an entry in the history, for what only alters how the same thing is shown.
 * @param {Partial<Route>} changes
 */
export function adjust(changes) {
  history.replaceState(null, "", linkWith(changes));
  routeStore.set(readRoute());
}

/** @type {(id: string, view: string) => Partial<Route>} */
export const toJob = (id, view) => ({ ...ClearedWithJob, job: id, view });

/** @type {(job: Job, route: Route) => boolean} A study of which no flop is chosen. */
export const isWholeStudy = (job, route) => job.kind === "study" && !route.flop;

/** @type {(changes: Partial<Route>) => string} */
export function linkWith(changes) {
  const route = { ...routeStore.get(), ...changes };
  const parameters = new URLSearchParams();
  for (const field of [...TextFields, ...ListFields]) {
    for (const value of [route[field]].flat().filter(Boolean)) parameters.append(field, value);
  }
  return `#${parameters}`;
}

function readRoute() {
  const parameters = new URLSearchParams(location.hash.slice(1));
  const route = {};
  for (const field of TextFields) route[field] = parameters.get(field) ?? "";
  for (const field of ListFields) route[field] = parameters.getAll(field);

  // A link may give the action before a deal apart from its line.
  route.line = `${route.line} ${parameters.get("deal") ?? ""}`.trim();
  return route;
}
