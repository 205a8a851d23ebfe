// Chooses the view from the route and the job.
import { JobsView } from "../jobs/jobs-view.js";
import { StudyProgress } from "../jobs/study-progress.js";
import { NodeView } from "../node/node-view.js";
import { ReportView } from "../reports/report-view.js";
import { SetsView } from "../sets/sets-view.js";
import { SetupView } from "../setup/setup-view.js";
import { Blank, Problem } from "../ui/controls.js";
import { html, useLayoutEffect } from "../ui/preact.js";
import { jobStore } from "../worker/job-store.js";
import { TokenDialog } from "../worker/token.js";
import { Header } from "./header.js";
import { Notices } from "./notices.js";
import { adjust, isWholeStudy, routeStore } from "./route.js";

/** @import { View } from "../ui/preact.js" */

/** @type {() => View} */
export function App() {
  const { jobs, problem } = jobStore.use();
  const route = routeStore.use();
  const job = jobs?.find(each => each.id === route.job);
  const view = viewOf(route, job);

  useLayoutEffect(() => {
    if (!route.job && jobs?.length > 0) adjust({ job: jobs[0].id, view });
  }, [route.job, jobs]);
  useLayoutEffect(() => {
    const subject = view === "setup" ? "New spot" : job?.id;
    document.title = subject ? `${subject} · Cfr` : "Cfr";
  }, [job?.id, view]);

  return html`
    <${Header} jobs=${jobs ?? []} job=${job} view=${view} />
    <p id="connection" role="status">${problem && `${problem} Trying again…`}</p>
    <main data-view=${view}>${jobs ? content(view, jobs, job, route) : html`<${Blank}>Loading…<//>`}</main>
    <${Notices} />
    <${TokenDialog} />`;
}

function viewOf(route, job) {
  if (route.view === "setup") return "setup";
  if (!job || route.view === "jobs") return "jobs";
  if (route.view === "reports" && job.pot) return "reports";
  const opensOnGrid = job.holeCards === 2 && !isWholeStudy(job, route);
  return route.view || opensOnGrid ? "strategy" : "jobs";
}

function content(view, jobs, job, route) {
  if (view === "setup") return html`<${SetupView} jobs=${jobs} />`;
  if (view === "jobs") return html`<${JobsView} jobs=${jobs} job=${job} route=${route} />`;

  // A study that has failed may still have solved flops.
  if (job.state === "failed" && !job.flops?.done) return html`<${Blank}><${Problem} message=${job.error} /><//>`;
  if (job.kind === "game" && job.iterations === 0 && job.state !== "done") {
    return html`<${Blank}>The job is ${job.state}. Its strategy appears once solving has started.<//>`;
  }

  const key = `${job.id} ${route.flop}`;
  if (view === "reports") return html`<${ReportView} key=${key} job=${job} route=${route} />`;
  if (isWholeStudy(job, route)) return html`<${StudyProgress} key=${key} job=${job} />`;
  return html`<${job.holeCards === 2 ? NodeView : SetsView} key=${key} job=${job} route=${route} />`;
}
