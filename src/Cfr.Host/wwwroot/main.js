// Keeps the page in step with the worker's job list and with the URL.
import { call } from "./api.js";
import { showChart } from "./chart.js";
import { byId } from "./dom.js";
import { showJob, wireJob } from "./job.js";
import { showList } from "./list.js";
import { here, linkToJob } from "./place.js";
import { showStrategy } from "./strategy.js";
import { wireSubmit } from "./submit.js";

const Interval = 1000;

let jobs = null, asked = 0, answered = 0;

function render() {
  if (!jobs) return;
  if (!here().job && jobs.length > 0) history.replaceState(null, "", linkToJob(jobs[0].id));
  const place = here(), job = jobs.find(job => job.id === place.job);
  showList(jobs, place);
  document.title = job ? `${job.id} · Cfr` : "Cfr";
  byId("job").hidden = !job;
  byId("blank").hidden = !!job;
  byId("blank").textContent = jobs.length > 0
    ? `There is no job “${place.job}”. Choose another from the list.`
    : "No jobs yet. Drop a game file on this page, write a new spot, or put a file in the worker's folder.";
  if (job) showJob(job);
  showChart(job ? [job, ...jobs.filter(other => other !== job && place.overlay.includes(other.id))] : []);
  showStrategy(job, place);
}

async function refresh() {
  const turn = ++asked;
  let problem = "";
  try {
    const list = await call("api/jobs");
    if (turn > answered) [jobs, answered] = [list, turn];
  } catch (error) {
    problem = `${error.message} Trying again…`;
  }
  if (byId("connection").textContent !== problem) byId("connection").textContent = problem;
  document.body.classList.toggle("offline", problem !== "");
  if (!problem) render();
}

wireJob(refresh);
wireSubmit(refresh);
addEventListener("hashchange", render);
byId("filter").addEventListener("input", render);
for (;;) {
  await refresh();
  await new Promise(resolve => setTimeout(resolve, Interval));
}
