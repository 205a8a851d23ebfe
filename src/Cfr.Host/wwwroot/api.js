// The worker's public routes. Addresses are relative, so the page also works below a proxy's path.
import { askForToken, storedToken } from "./token.js";

export const Status = { NoContent: 204, BadRequest: 400, Unauthorized: 401 };

const EventPrefix = "data:";

export const jobPath = (id, rest = "") => `api/jobs/${encodeURIComponent(id)}${rest}`;

/**
 * Returns a successful response. If the token is missing or wrong, it asks for it and tries again. For any other
 * failure it throws an error with the worker's own message and the response's `status`.
 */
export async function send(path, options = {}) {
  while (true) {
    const token = storedToken();
    const response = await fetchWithToken(path, options, token);
    if (response.ok) return response;
    if (response.status !== Status.Unauthorized) throw await errorOf(response);

    // A new token may have been entered while this request was under way.
    if (token === storedToken()) await askForToken({ wasRejected: token !== null });
  }
}

export async function fetchJson(path, options) {
  const response = await send(path, options);
  return response.json();
}

/**
 * Yields a job's measurements in batches, as they come. It reads the event stream itself, because EventSource cannot
 * send the token.
 */
export async function* streamPoints(id, signal) {
  const response = await send(jobPath(id, "/events"), { signal });
  if (response.status === Status.NoContent) return;

  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let unfinishedLine = "";
  while (true) {
    const chunk = await reader.read();
    if (chunk.done) return;

    const lines = (unfinishedLine + chunk.value).split("\n");
    unfinishedLine = lines.pop();
    const events = lines.filter(line => line.startsWith(EventPrefix));
    yield events.map(line => JSON.parse(line.slice(EventPrefix.length)));
  }
}

async function fetchWithToken(path, options, token) {
  const headers = token ? { Authorization: `Bearer ${token}` } : {};
  try {
    return await fetch(path, { ...options, headers });
  } catch (error) {
    if (error.name === "AbortError") throw error;
    throw new Error("The worker does not answer.");
  }
}

async function errorOf(response) {
  const problem = await response.json().catch(() => ({}));
  const error = new Error(problem.detail ?? `The worker answers ${response.status}.`);
  error.status = response.status;
  return error;
}
