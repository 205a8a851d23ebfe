// New jobs: files that are dropped or chosen, and the editor, which checks a game as it is typed.
import { call } from "./api.js";
import { byId, debounced, notify } from "./dom.js";
import { bytes, count } from "./format.js";
import { go } from "./place.js";

export function wireSubmit(refresh) {
  async function submit(query, body) {
    const job = await call(`api/jobs?${query}`, { method: "POST", body });
    await refresh();
    go({ job: job.id, line: "", deal: null });
  }
  wireFiles(async files => {
    for (const file of files) await submit(new URLSearchParams({ name: file.name }), file).catch(error => notify(error.message));
  });
  wireEditor(submit);
}

function wireFiles(submitAll) {
  const chooser = byId("files"), hasFiles = event => event.dataTransfer.types.includes("Files");
  byId("choose").addEventListener("click", () => chooser.click());
  chooser.addEventListener("change", () => submitAll([...chooser.files]).then(() => chooser.value = ""));
  addEventListener("dragover", event => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    document.body.classList.add("dropping");
  });
  addEventListener("dragleave", event => event.relatedTarget || document.body.classList.remove("dropping"));
  addEventListener("drop", event => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    document.body.classList.remove("dropping");
    submitAll([...event.dataTransfer.files]);
  });
}

function wireEditor(submit) {
  const editor = byId("editor"), form = editor.querySelector("form"), fields = form.elements;
  const query = () => new URLSearchParams(["name", "target", "precision"].map(key => [key, fields[key].value.trim()]).filter(([, value]) => value));
  let checking;

  function tell(text, isError = false) {
    byId("verdict").textContent = text;
    byId("verdict").className = isError ? "error" : "hint";
  }

  async function check() {
    checking?.abort();
    const { signal } = checking = new AbortController();
    tell("Checking…");
    try {
      const info = await call(`api/info?${query()}`, { method: "POST", body: fields.text.value, signal });
      const size = info.hands ? `${info.hands.map(count).join(" and ")} combos` : `${count(info.leaves)} leaf nodes`;
      tell([`It needs about ${bytes(info.memoryBytes)} of memory: ${size}, ${count(info.infosets.reduce((a, b) => a + b))} information sets.`, ...info.warnings].join(" "));
    } catch (error) {
      if (!signal.aborted) tell(error.message, true);
    }
  }

  byId("compose").addEventListener("click", () => {
    editor.showModal();
    check();
  });
  fields.cancel.addEventListener("click", () => editor.close());
  form.addEventListener("input", debounced(() => editor.open && check(), 400));
  form.addEventListener("submit", event => {
    event.preventDefault();
    checking?.abort();
    submit(query(), fields.text.value).then(() => editor.close(), error => tell(error.message, true));
  });
}
