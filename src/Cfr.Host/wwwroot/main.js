// Starts the page.
import { App } from "./app/app.js";
import { keepFocus } from "./app/focus.js";
import { acceptDrops } from "./jobs/dropping.js";
import { html, render } from "./ui/preact.js";
import { watchJobs } from "./worker/job-store.js";

const root = document.getElementById("app");
render(html`<${App} />`, root);
keepFocus(root);
acceptDrops();
watchJobs();
