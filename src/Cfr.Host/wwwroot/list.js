// The list of jobs.
import { byId, el, refill } from "./dom.js";
import { bytes, count, figure } from "./format.js";
import { go, here, linkToJob } from "./place.js";

const MostShown = 200, LeastFiltered = 10;

let items = new Map();

export const badge = job => el("span", { class: `state ${job.state}` }, job.state);

export function showList(jobs, place) {
  const filter = byId("filter"), wanted = filter.value.toLowerCase(), list = byId("jobs");
  const matching = jobs.filter(job => job.id.toLowerCase().includes(wanted) || job.state === wanted);
  filter.hidden = jobs.length < LeastFiltered && !wanted;
  byId("more").textContent = matching.length > MostShown ? `${count(matching.length - MostShown)} more. Filter by name or state.` : wanted && matching.length === 0 ? "No job matches." : "";

  // Items are kept and updated in place, so that a refresh takes away neither the focus nor a click.
  items = new Map(matching.slice(0, MostShown).map(job => [job.id, update(items.get(job.id) ?? create(job.id), job, place)]));
  const rows = [...items.values()];
  for (const row of [...list.children]) if (!rows.includes(row)) row.remove();
  rows.forEach((row, i) => row === list.children[i] || list.insertBefore(row, list.children[i]));
}

function create(id) {
  const toggle = event => go({ overlay: [...here().overlay.filter(other => other !== id), ...event.target.checked ? [id] : []] });
  return el("li", {}, el("a"), el("input", { type: "checkbox", title: "Overlay on the chart", "aria-label": `Overlay ${id} on the chart`, onchange: toggle }));
}

function update(item, job, place) {
  const [anchor, box] = item.children;
  anchor.href = linkToJob(job.id);
  anchor.ariaCurrent = job.id === place.job;
  box.checked = place.overlay.includes(job.id);
  refill(anchor, job, () => [
    el("div", { class: "row spread" }, el("b", { title: job.id }, job.id), badge(job)),
    job.error ? el("small", {}, job.error) : [
      el("small", {}, job.exploitability == null ? "not measured yet" : `${figure(job.exploitability)} ${job.unit}`),
      el("small", {}, `${count(job.iterations)} iterations · ${bytes(job.memoryBytes)}`),
      job.shards && job.node && el("small", {}, job.shards.length > 0 ? `${job.shards.length} shards, led by ${job.node}` : job.node),
      job.state !== "done" && el("progress", { value: job.progress, "aria-label": "Progress" }),
    ],
  ]);
  return item;
}
