// New jobs, from files that are dropped or chosen and from the editor.
import { fetchJson } from "./api.js";
import { byId, showError } from "./dom.js";
import { setUpEditor } from "./editor.js";
import { navigateToJob } from "./route.js";

/** `refresh` fetches the job list and redraws the page. */
export function setUpSubmission(refresh) {
  async function submit(query, body) {
    const job = await fetchJson(`api/jobs?${query}`, { method: "POST", body });
    await refresh();
    navigateToJob(job.id);
  }

  async function submitFiles(files) {
    for (const file of files) {
      try {
        await submit(new URLSearchParams({ name: file.name }), file);
      } catch (error) {
        showError(error.message);
      }
    }
  }

  setUpFileChooser(submitFiles);
  setUpDropping(submitFiles);
  setUpEditor(submit);
}

function setUpFileChooser(submitFiles) {
  const chooser = byId("files");
  byId("choose").addEventListener("click", () => chooser.click());
  chooser.addEventListener("change", async () => {
    await submitFiles([...chooser.files]);

    // Without this, choosing the same file again would be no change.
    chooser.value = "";
  });
}

function setUpDropping(submitFiles) {
  const hasFiles = event => event.dataTransfer.types.includes("Files");

  addEventListener("dragover", event => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    document.body.classList.add("dropping");
  });
  addEventListener("dragleave", event => {
    const hasLeftWindow = !event.relatedTarget;
    if (hasLeftWindow) document.body.classList.remove("dropping");
  });
  addEventListener("drop", event => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    document.body.classList.remove("dropping");
    submitFiles([...event.dataTransfer.files]);
  });
}
