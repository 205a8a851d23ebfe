// The names of new jobs.
import { jobStore } from "../worker/job-store.js";

/** @type {(name: string) => string} The name without its extension. */
export const stemOf = name => name.replace(/(?<=.)\.[^.]*$/, "");

/**
 * @param {string} wanted
 * @returns {string} That name or, if a job has it, one such as spot-2.toml. Some disks ignore letter case.
 */
export function freeName(wanted) {
  const taken = new Set(jobStore.get().jobs?.map(job => job.id.toLowerCase()));
  const stem = stemOf(wanted);
  const extension = wanted.slice(stem.length);
  let name = wanted;
  for (let number = 2; taken.has(name.toLowerCase()); number++) name = `${stem}-${number}${extension}`;
  return name;
}
