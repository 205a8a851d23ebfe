// Keeps the page in step with the worker's job list and with the URL.
import { fetchJson } from "./api.js";
import { showChart } from "./chart.js";
import { byId } from "./dom.js";
import { setUpJobControls, showJob } from "./job.js";
import { showList } from "./list.js";
import { currentRoute, linkToJob } from "./route.js";
import { showStrategy } from "./strategy.js";
import { setUpSubmission } from "./submit.js";

const PollMilliseconds = 1000;

let jobs = null;

// Requests for the list are numbered, so that a slow answer cannot replace a later one.
let lastRequest = 0;
let lastAnswered = 0;

function render() {
  if (!jobs) return;
  if (!currentRoute().job && jobs.length > 0) history.replaceState(null, "", linkToJob(jobs[0].id));

  const route = currentRoute();
  const chosen = jobs.find(job => job.id === route.job);
  showList(jobs, route);
  document.title = chosen ? `${chosen.id} · Cfr` : "Cfr";
  byId("job").hidden = !chosen;
  byId("blank").hidden = Boolean(chosen);
  byId("blank").textContent = jobs.length > 0
    ? `There is no job “${route.job}”. Choose another from the list.`
    : "No jobs yet. Drop a game file on this page, write a new spot, or put a file in the worker's folder.";

  if (chosen) {
    const overlaid = jobs.filter(job => job !== chosen && route.overlay.includes(job.id));
    showJob(chosen);
    showChart([chosen, ...overlaid]);
  } else {
    showChart([]);
  }
  showStrategy(chosen, route);
}

async function refresh() {
  try {
    await loadJobs();
  } catch (error) {
    showConnectionProblem(`${error.message} Trying again…`);
    return;
  }
  showConnectionProblem("");
  render();
}

async function loadJobs() {
  lastRequest++;
  const request = lastRequest;
  const answer = await fetchJson("api/jobs");
  if (request < lastAnswered) return;
  jobs = answer;
  lastAnswered = request;
}

function showConnectionProblem(problem) {
  // A screen reader announces every write to a status, so the same text is not written again.
  const status = byId("connection");
  if (status.textContent !== problem) status.textContent = problem;
  document.body.classList.toggle("offline", problem !== "");
}

setUpJobControls(refresh);
setUpSubmission(refresh);
addEventListener("hashchange", render);
byId("filter").addEventListener("input", render);
while (true) {
  await refresh();
  await new Promise(resolve => setTimeout(resolve, PollMilliseconds));
}
