// The list of jobs.
import { byId, el, fillIfChanged } from "./dom.js";
import { bytes, count, figure } from "./format.js";
import { currentRoute, linkToJob, navigate } from "./route.js";

const MostShown = 200;
const FewestJobsForFilter = 10;

// Items are kept and updated in place, so that a refresh takes away neither the focus nor a click.
let itemsByJob = new Map();

export const stateBadge = job => el("span", { class: `state ${job.state}` }, job.state);

export function flopCounts(study) {
  const { done, total, failed } = study.flops;
  return `${count(done)} of ${count(total)} flops done` + (failed > 0 ? `, ${count(failed)} failed` : "");
}

export function showList(jobs, route) {
  const filter = byId("filter");
  const search = filter.value.toLowerCase();
  const matching = jobs.filter(job => job.id.toLowerCase().includes(search) || job.state === search);
  filter.hidden = jobs.length < FewestJobsForFilter && !search;
  byId("more").textContent = footnote(matching.length, search);

  const previousItems = itemsByJob;
  itemsByJob = new Map();
  for (const job of matching.slice(0, MostShown)) {
    const item = previousItems.get(job.id) ?? createItem(job.id);
    updateItem(item, job, route);
    itemsByJob.set(job.id, item);
  }
  arrange(byId("jobs"), [...itemsByJob.values()]);
}

function footnote(matches, search) {
  if (matches > MostShown) return `${count(matches - MostShown)} more. Filter by name or state.`;
  if (search && matches === 0) return "No job matches.";
  return "";
}

/** Makes these items the list's children, and moves none that is already in its place. */
function arrange(list, items) {
  for (const child of [...list.children]) {
    if (!items.includes(child)) child.remove();
  }
  for (const [index, item] of items.entries()) {
    const current = list.children[index];
    if (item !== current) list.insertBefore(item, current);
  }
}

function createItem(id) {
  const checkbox = el("input", {
    type: "checkbox",
    title: "Overlay on the chart",
    "aria-label": `Overlay ${id} on the chart`,
    onchange: event => setOverlaid(id, event.target.checked),
  });
  return el("li", {}, el("a"), checkbox);
}

function setOverlaid(id, isOverlaid) {
  const overlay = currentRoute().overlay.filter(other => other !== id);
  if (isOverlaid) overlay.push(id);
  navigate({ overlay });
}

function updateItem(item, job, route) {
  const [link, checkbox] = item.children;
  link.href = linkToJob(job.id);
  link.ariaCurrent = job.id === route.job;
  checkbox.checked = route.overlay.includes(job.id);
  fillIfChanged(link, job, () => [heading(job), details(job)]);
}

function heading(job) {
  const name = el("b", { title: job.id }, job.id);
  return el("div", { class: "row spread" }, name, stateBadge(job));
}

function details(job) {
  if (job.error) return el("small", {}, job.error);

  const lines = [
    job.exploitability == null ? "not measured yet" : `${figure(job.exploitability)} ${job.unit}`,
    `${count(job.iterations)} iterations · ${bytes(job.memoryBytes)}`,
  ];
  if (job.flops) lines.push(flopCounts(job));
  if (job.shards && job.node) {
    lines.push(job.shards.length > 0 ? `${job.shards.length} shards, led by ${job.node}` : job.node);
  }
  const progress = job.state !== "done" && el("progress", { value: job.progress, "aria-label": "Progress" });
  return [lines.map(line => el("small", {}, line)), progress];
}
