// Keeps an answer about a job current, without taking much of the solver's time.
import { useLayoutEffect, useMemo, useState } from "../ui/preact.js";
import { fetchJson, Status } from "./api.js";
import { versionOf } from "./job-store.js";

/** @import { Job } from "./types.js" */

// A running job is asked again after this many times as long as its last answer took, or after the least pause.
const PauseFactor = 20;
const LeastPauseMilliseconds = 1500;

/**
 * @typedef {object} Answer
 * @property {any} data The last answer. Until the first for a new path has come, it is the one for the path before.
 * @property {boolean} isCurrent Whether `data` is for this path.
 * @property {?string} version The job's version when `data` was asked for.
 * @property {?string} error Why the last request for this path failed.
 */

/**
 * Its component must redraw with the list of jobs, which is when it asks again.
 * @param {?string} path With null, nothing is asked.
 * @param {Job} job
 * @param {string} [version] The answer is asked for again when this changes.
 * @returns {Answer}
 */
export function useAnswer(path, job, version = versionOf(job)) {
  const [success, setSuccess] = useState({});
  const [failure, setFailure] = useState(null);
  const loader = useMemo(() => path && new Loader(path, setSuccess, setFailure), [path]);
  useLayoutEffect(() => () => loader?.cancel(), [loader]);
  useLayoutEffect(() => {
    loader?.update(version, job.state === "running");
  });
  return {
    data: success.data,
    version: success.version,
    isCurrent: success.path === path,
    error: failure?.loader === loader ? failure.message : null,
  };
}

class Loader {
  #path;
  #onSuccess;
  #onFailure;
  #cancellation = new AbortController();
  #isPending = false;
  #askedVersion = null;
  #mustRetry = false;
  #notBefore = 0;

  constructor(path, onSuccess, onFailure) {
    this.#path = path;
    this.#onSuccess = onSuccess;
    this.#onFailure = onFailure;
  }

  update(version, isRunning) {
    const isOutdated = version !== this.#askedVersion || this.#mustRetry;
    const mustWait = (isRunning || this.#mustRetry) && performance.now() < this.#notBefore;
    if (isOutdated && !mustWait && !this.#isPending) this.#load(version);
  }

  cancel() {
    this.#cancellation.abort();
  }

  async #load(version) {
    const signal = this.#cancellation.signal;
    const started = performance.now();
    this.#isPending = true;
    this.#askedVersion = version;
    const { data, error } = await fetchJson(this.#path, { signal }).then(data => ({ data }), error => ({ error }));
    if (signal.aborted) return;

    const finished = performance.now();
    this.#isPending = false;
    this.#notBefore = finished + Math.max(LeastPauseMilliseconds, PauseFactor * (finished - started));

    // A bad request would only be refused again. Any other is repeated even if the job has not moved on.
    this.#mustRetry = Boolean(error) && error.status !== Status.BadRequest;
    this.#onFailure(error ? { loader: this, message: error.message } : null);
    if (!error) this.#onSuccess({ path: this.#path, data, version });
  }
}
