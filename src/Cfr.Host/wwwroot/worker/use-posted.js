// Has the worker read a text as it is typed.
import { useLayoutEffect, useRef, useState } from "../ui/preact.js";
import { fetchJson } from "./api.js";

const TypingPauseMilliseconds = 250;
const RetryMilliseconds = 2000;

/**
 * @typedef {object} Posted The outcome stays until the next has come.
 * @property {any} data The last answer, which an error leaves in place.
 * @property {?string} error
 * @property {string} body The text that the outcome is about.
 * @property {boolean} isCurrent Whether that is the present text, at the present path.
 */

/**
 * @param {?string} path With null, nothing is asked.
 * @param {string} body
 * @returns {Posted}
 */
export function usePosted(path, body) {
  const [outcome, setOutcome] = useState({ error: null });
  const lastBody = useRef(body);

  useLayoutEffect(() => {
    const isTyping = body !== lastBody.current;
    lastBody.current = body;
    if (path === null) return undefined;

    const cancellation = new AbortController();
    let timer = setTimeout(ask, isTyping ? TypingPauseMilliseconds : 0);
    async function ask() {
      try {
        const data = await fetchJson(path, { method: "POST", body, signal: cancellation.signal });
        if (!cancellation.signal.aborted) setOutcome({ path, body, data, error: null });
      } catch (error) {
        if (cancellation.signal.aborted) return;
        setOutcome(last => ({ path, body, data: last.data, error: error.message }));
        const isWorkerAway = error.status === undefined || error.status >= 500;
        if (isWorkerAway) timer = setTimeout(ask, RetryMilliseconds);
      }
    }

    return () => {
      clearTimeout(timer);
      cancellation.abort();
    };
  }, [path, body]);

  return { ...outcome, isCurrent: outcome.path === path && outcome.body === body };
}
