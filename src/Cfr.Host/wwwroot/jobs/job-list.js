// The list of jobs. It is one stop for the Tab key, and the arrow keys move through it.
import { adjust, linkWith, toJob } from "../app/route.js";
import { arrowKeys } from "../ui/arrows.js";
import { counted } from "../ui/format.js";
import { toggled } from "../ui/lists.js";
import { html, useState } from "../ui/preact.js";
import { Accuracy, flopCounts, StateBadge } from "./job-state.js";

/** @import { Route } from "../app/route.js" */
/** @import { View } from "../ui/preact.js" */
/** @import { Job } from "../worker/types.js" */

const MostShown = 200;
const FewestJobsForFilter = 10;

// Each job is a row of a link and a checkbox.
const onKeyDown = arrowKeys("a, input", 2);

/**
 * @param {{ jobs: Job[], route: Route }} props
 * @returns {View}
 */
export function JobList({ jobs, route }) {
  const [typed, setTyped] = useState("");
  const search = typed.trim().toLowerCase();
  const matching = jobs.filter(job => job.id.toLowerCase().includes(search) || job.state === search);
  const shown = matching.slice(0, MostShown);
  const hiddenCount = matching.length - shown.length;
  const tabStop = shown.find(job => job.id === route.job) ?? shown[0];

  return html`
    ${(jobs.length >= FewestJobsForFilter || typed) && html`
      <input id="filter" type="search" placeholder="Filter by name or state" aria-label="Filter jobs" value=${typed}
        onInput=${event => setTyped(event.target.value)} />`}
    <ul id="jobs" aria-label="Jobs" onKeyDown=${onKeyDown}>
      ${shown.map(job => html`<${Item} key=${job.id} job=${job} route=${route} isTabStop=${job === tabStop} />`)}
    </ul>
    ${hiddenCount > 0 && html`<p class="hint">Use the filter to find ${counted(hiddenCount, "more job")}.</p>`}
    ${search && matching.length === 0 && html`<p class="hint">No job matches.</p>`}`;
}

function Item({ job, route, isTabStop }) {
  const isUnfinished = job.state !== "done" && job.state !== "failed";
  return html`
    <li data-job=${job.id}>
      <a href=${linkWith(toJob(job.id, "jobs"))} aria-current=${job.id === route.job} tabindex=${isTabStop ? 0 : -1}>
        <span class="row spread"><b title=${job.id}>${job.id}</b><${StateBadge} job=${job} /></span>
        ${details(job).map(line => html`<small>${line}</small>`)}
        ${isUnfinished && html`<progress value=${job.progress} aria-label="Progress" />`}
      </a>
      <input type="checkbox" tabindex="-1" title="Show on the chart" aria-label="Show ${job.id} on the chart"
        disabled=${job.kind === "study"} checked=${route.with.includes(job.id)}
        onChange=${() => adjust({ with: toggled(route.with, job.id) })} />
    </li>`;
}

function details(job) {
  if (job.error) return [job.error];
  const work = job.flops ? flopCounts(job) : counted(job.iterations, "iteration");
  const lines = [html`<${Accuracy} job=${job} />`, work];
  if (job.shards && job.node) {
    lines.push(job.shards.length > 0 ? `${job.shards.length} shards, led by ${job.node}` : job.node);
  }
  return lines;
}
