// Makes jobs of files that are dropped or chosen.
import { clearErrors, clearNotice, showNotice } from "../app/notices.js";
import { navigate, toJob } from "../app/route.js";
import { Status } from "../worker/api.js";
import { findJob } from "../worker/job-store.js";
import { freeName } from "./names.js";
import { createOptionsStore, optionsQuery } from "./solve-options.js";
import { submitJob } from "./submit.js";

const SolutionMark = "CFRSOLN\n";

export const uploadOptions = createOptionsStore("upload options");

/**
 * Shows the last job that results. Each refusal gets a notice.
 * @param {File[]} files
 * @returns {Promise<void>}
 */
export async function openFiles(files) {
  clearErrors();
  const view = files.length > 1 ? "jobs" : "";
  for (const file of files) await openFile(file, file.name, { view });
}

async function openFile(file, name, { view = "", replaces = false }) {
  const key = `upload ${file.name}`;
  showNotice({ key, kind: "progress", text: `Opening ${file.name}…` });
  try {
    // A solution file is finished, and takes no options.
    const query = await isSolution(file) ? {} : optionsQuery(uploadOptions.get());
    const job = await submitJob(name, file, query, { replaces });
    clearNotice(key);
    navigate(toJob(job.id, view));
  } catch (error) {
    const remedies = [
      { name: "Keep both", run: () => openFile(file, freeName(name), {}) },
      { name: "Replace", run: () => openFile(file, name, { replaces: true }) },
    ];
    const isNameTaken = error.status === Status.Conflict && findJob(name);
    showNotice({ key, kind: "error", text: error.message, actions: isNameTaken ? remedies : [] });
  }
}

async function isSolution(file) {
  try {
    return await file.slice(0, SolutionMark.length).text() === SolutionMark;
  } catch {
    throw new Error(`${file.name} cannot be read. If it has changed since it was chosen, open it again.`);
  }
}
