// The worker's public routes. Addresses are relative, so the page also works below a proxy's path.
import { byId } from "./dom.js";

let asking;

export const jobPath = (id, rest = "") => `api/jobs/${encodeURIComponent(id)}${rest}`;

export const hasToken = () => sessionStorage.getItem("token") !== null;

/** Gives a successful response, and throws the worker's own words for any other. It asks for the token when that is what is missing. */
export async function send(path, options = {}) {
  for (;;) {
    const token = sessionStorage.getItem("token");
    const response = await fetch(path, { ...options, headers: token ? { Authorization: `Bearer ${token}` } : {} }).catch(error => {
      throw error.name === "AbortError" ? error : new Error("The worker does not answer.");
    });
    if (response.ok) return response;
    if (response.status !== 401) {
      const problem = await response.json().catch(() => ({}));
      throw Object.assign(new Error(problem.detail ?? `The worker answers ${response.status}.`), { status: response.status });
    }
    if (token === sessionStorage.getItem("token")) await (asking ??= askForToken(token !== null));
  }
}

export const call = async (path, options) => (await send(path, options)).json();

/** Yields a job's points in batches, as they come. It reads the stream itself, because EventSource cannot send the token. */
export async function* follow(id, signal) {
  const response = await send(jobPath(id, "/events"), { signal });
  if (response.status === 204) return;
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  for (let rest = "", chunk; !(chunk = await reader.read()).done;) {
    const lines = (rest + chunk.value).split("\n");
    rest = lines.pop();
    yield lines.filter(line => line.startsWith("data:")).map(line => JSON.parse(line.slice(5)));
  }
}

function askForToken(again) {
  const gate = byId("gate"), field = gate.querySelector("[name=token]");
  byId("gate-hint").textContent = again ? "That token was not accepted." : "It is the worker's CFR_TOKEN, and is kept until this tab closes.";
  field.value = "";
  gate.showModal();
  return new Promise(resolve => gate.addEventListener("close", () => {
    if (field.value && field.validity.valid) sessionStorage.setItem("token", field.value.trim());
    asking = undefined;
    resolve();
  }, { once: true }));
}
