// The worker's public routes. Addresses are relative, so the page also works below a proxy's path.
// No request stays open while it waits for news, so any number of tabs can share the browser's six connections.
import { askForToken, storedToken } from "./token.js";

export const Status = { BadRequest: 400, Unauthorized: 401, Conflict: 409 };

/**
 * @param {string} route
 * @param {Record<string, unknown>} [query] Entries that are null or empty are left out.
 * @returns {string}
 */
export function apiPath(route, query = {}) {
  const given = Object.entries(query).filter(([, value]) => value != null && value !== "");
  return given.length > 0 ? `api/${route}?${new URLSearchParams(given)}` : `api/${route}`;
}

/**
 * @param {string} id
 * @param {string} [route]
 * @param {Record<string, unknown>} [query]
 * @returns {string}
 */
export function jobPath(id, route, query) {
  const job = `jobs/${encodeURIComponent(id)}`;
  return apiPath(route ? `${job}/${route}` : job, query);
}

/**
 * If the token is missing or wrong, this asks for it and tries again.
 * @param {string} path
 * @param {RequestInit} [options]
 * @returns {Promise<Response>} A successful response.
 * @throws {Error} With the worker's own message, and the response's `status`.
 */
export async function send(path, options = {}) {
  while (true) {
    const token = storedToken();
    const response = await fetchWithToken(path, options, token);
    if (response.ok) return response;
    if (response.status !== Status.Unauthorized) throw await errorOf(response);

    // A new token may have been entered while this request was under way.
    if (token === storedToken()) await askForToken();
  }
}

/** @type {(path: string, options?: RequestInit) => Promise<any>} */
export async function fetchJson(path, options) {
  const response = await send(path, options);
  return response.json();
}

/** @type {(path: string, options?: RequestInit) => Promise<string>} */
export async function fetchText(path, options) {
  const response = await send(path, options);
  return response.text();
}

async function fetchWithToken(path, options, token) {
  const headers = token ? { Authorization: `Bearer ${token}` } : {};
  try {
    // Without a cache, the browser need not hold a request back while another tab asks for the same address.
    return await fetch(path, { ...options, headers, cache: "no-store" });
  } catch (error) {
    if (error.name === "AbortError") throw error;
    throw new Error("Cfr does not answer. Check that it is still running.");
  }
}

async function errorOf(response) {
  const problem = await response.json().catch(() => ({}));
  const error = new Error(problem.detail ?? `The request failed with HTTP status ${response.status}.`);
  error.status = response.status;
  return error;
}
