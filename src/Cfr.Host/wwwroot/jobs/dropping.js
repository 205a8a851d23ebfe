// Takes files and folders that are dropped anywhere on the page.
import { showNotice } from "../app/notices.js";
import { openFiles } from "./uploads.js";

// A folder may hold anything, so only files that are named like games or solutions are taken from it.
const JobFileName = /\.(toml|efg|nfg|game|txt|solution|cfr)$/i;

/** Call this once. */
export function acceptDrops() {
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
    openDropped([...event.dataTransfer.items].filter(item => item.kind === "file"));
  });
}

/** The items can be read only while their event lasts, so all are asked for before the first wait. */
async function openDropped(items) {
  const fail = text => showNotice({ key: "drop", kind: "error", text });
  const reads = items.map(item => {
    const entry = item.webkitGetAsEntry();
    return entry?.isDirectory ? filesIn(entry) : item.getAsFile();
  });
  try {
    const files = (await Promise.all(reads)).flat();
    if (files.length > 0) await openFiles(files);
    else fail("That folder holds no game and no solution file.");
  } catch (error) {
    fail(`That folder cannot be read. ${error.message}`);
  }
}

async function filesIn(folder) {
  const files = [];
  for (const entry of await entriesOf(folder)) {
    if (entry.name.startsWith(".")) continue;
    if (entry.isDirectory) files.push(...await filesIn(entry));
    else if (JobFileName.test(entry.name)) files.push(await new Promise((take, fail) => entry.file(take, fail)));
  }
  return files;
}

/** A reader gives the entries in batches, and then an empty one. */
async function entriesOf(folder) {
  const reader = folder.createReader();
  const entries = [];
  while (true) {
    const batch = await new Promise((take, fail) => reader.readEntries(take, fail));
    if (batch.length === 0) return entries.sort((first, second) => first.name.localeCompare(second.name));
    entries.push(...batch);
  }
}
