// The dialog for a new spot, which has the worker check the game as it is typed.
import { fetchJson } from "./api.js";
import { byId, debounced } from "./dom.js";
import { bytes, count } from "./format.js";

const CheckDelayMilliseconds = 400;

const dialog = byId("editor");
const form = dialog.querySelector("form");
const fields = form.elements;

// Cancels the check that is under way, so that its answer cannot replace a later one.
let checkCancellation = null;

/** `submit(query, body)` starts a job. */
export function setUpEditor(submit) {
  byId("compose").addEventListener("click", () => {
    dialog.showModal();
    check();
  });
  fields.cancel.addEventListener("click", () => dialog.close());
  form.addEventListener("input", debounced(checkIfOpen, CheckDelayMilliseconds));
  form.addEventListener("submit", async event => {
    event.preventDefault();
    checkCancellation?.abort();
    try {
      await submit(query(), fields.text.value);
      dialog.close();
    } catch (error) {
      showResult(error.message, "error");
    }
  });
}

function query() {
  const parameters = new URLSearchParams();
  for (const key of ["name", "target", "precision"]) {
    const value = fields[key].value.trim();
    if (value) parameters.append(key, value);
  }
  return parameters;
}

function checkIfOpen() {
  if (dialog.open) check();
}

async function check() {
  checkCancellation?.abort();
  checkCancellation = new AbortController();
  const signal = checkCancellation.signal;
  showResult("Checking…", "hint");
  try {
    const info = await fetchJson(`api/info?${query()}`, { method: "POST", body: fields.text.value, signal });
    showResult([describeSize(info), ...info.warnings].join(" "), "hint");
  } catch (error) {
    if (!signal.aborted) showResult(error.message, "error");
  }
}

function describeSize(info) {
  const extent = info.hands ? `${info.hands.map(count).join(" and ")} combos` : `${count(info.leaves)} leaf nodes`;
  const infosets = info.infosets.reduce((sum, ofPlayer) => sum + ofPlayer);
  return `It needs about ${bytes(info.memoryBytes)} of memory: ${extent}, ${count(infosets)} information sets.`;
}

function showResult(text, className) {
  const result = byId("check-result");
  result.textContent = text;
  result.className = className;
}
