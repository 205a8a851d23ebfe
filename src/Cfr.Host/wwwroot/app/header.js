// The bar at the top: the views, the chosen job, and the ways to start another.
import { Accuracy, StateBadge } from "../jobs/job-state.js";
import { openFiles } from "../jobs/uploads.js";
import { Select } from "../ui/controls.js";
import { html, useRef } from "../ui/preact.js";
import { linkWith, navigate, toJob } from "./route.js";

/** @import { View } from "../ui/preact.js" */
/** @import { Job } from "../worker/types.js" */

/**
 * @param {{ jobs: Job[], job?: Job, view: string }} props
 * @returns {View}
 */
export function Header({ jobs, job, view }) {
  const tabs = [["jobs", "Jobs"]];
  if (job) tabs.push(["strategy", "Strategy"]);
  if (job?.pot) tabs.push(["reports", "Reports"]);

  return html`
    <header>
      <h1><img src="assets/icon.svg" alt="" width="20" height="20" />Cfr</h1>
      <nav aria-label="Views">
        ${tabs.map(([tab, name]) => html`
          <a key=${tab} id="to-${tab}" href=${linkWith({ view: tab })} aria-current=${tab === view ? "page" : null}>
            ${name}
          </a>`)}
      </nav>
      <div class="chosen-job">
        ${job && view !== "jobs" && view !== "setup" && html`<${ChosenJob} jobs=${jobs} job=${job} view=${view} />`}
      </div>
      <div class="row starters">
        <${OpenButton} />
        <a id="to-setup" class="button primary" href=${linkWith({ view: "setup" })}>New spot</a>
      </div>
    </header>`;
}

function ChosenJob({ jobs, job, view }) {
  return html`
    <${Select} name="job" label="Job" choices=${jobs.map(({ id }) => [id, id])} value=${job.id}
      onChange=${id => navigate(toJob(id, view))} />
    <${StateBadge} job=${job} />
    <span class="hint"><${Accuracy} job=${job} /></span>`;
}

function OpenButton() {
  const chooser = useRef(null);

  function onChange() {
    openFiles([...chooser.current.files]);

    // Without this, choosing the same file again would be no change.
    chooser.current.value = "";
  }

  return html`
    <button id="choose" title="Open solution files, PioSOLVER trees or game files"
      onClick=${() => chooser.current.click()}>Open…</button>
    <input id="files" type="file" multiple hidden ref=${chooser} onChange=${onChange} />`;
}
