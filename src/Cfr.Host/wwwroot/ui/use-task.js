// The state of something that the user has asked for, to be shown beside the control that asked.
import { useLayoutEffect, useRef, useState } from "./preact.js";

/**
 * @typedef {object} Task
 * @property {(work: (signal: AbortSignal) => Promise<unknown>) => Promise<void>} run Does nothing while it is busy.
 * @property {boolean} isBusy
 * @property {any} result
 * @property {?string} error
 */

/**
 * @param {unknown} [subject] When this changes, the outcome is forgotten and the work's signal is aborted.
 * @returns {Task}
 */
export function useTask(subject) {
  const [state, setState] = useState({});
  const running = useRef(null);

  useLayoutEffect(() => () => {
    running.current?.abort();
    running.current = null;
    setState({});
  }, [subject]);

  async function run(work) {
    if (running.current) return;
    const cancellation = new AbortController();
    running.current = cancellation;
    setState({ isBusy: true });
    const outcome = await work(cancellation.signal).then(result => ({ result }), error => ({ error: error.message }));
    if (cancellation.signal.aborted) return;
    running.current = null;
    setState(outcome);
  }

  return { run, isBusy: state.isBusy ?? false, result: state.result, error: state.error ?? null };
}
