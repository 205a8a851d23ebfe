// Chooses the view of a job's strategy, and keeps it current without taking much of the solver's time.
// A view has `path(job, route)`, the address of what it needs, and `show(answer, job, route)`.
import { fetchJson, Status } from "./api.js";
import { byId, el, fill } from "./dom.js";
import { FlopsView } from "./flops.js";
import { navigateToFirstNode, navigateToFlop } from "./route.js";
import { SetsView } from "./sets.js";
import { SpotView } from "./spot.js";

// A running job is asked again after this many times as long as its last answer took, or after the least pause.
const PauseFactor = 20;
const LeastPauseMilliseconds = 2000;

const container = byId("strategy");

let job;
let route;
let view = null;

// What the view was chosen for. It is null while there is no strategy to show, and undefined before the first call.
let viewKey;

// The latest request for the view, which may still be under way.
let currentRequest = null;

export function showStrategy(chosenJob, chosenRoute) {
  job = chosenJob;
  route = chosenRoute;
  container.hidden = !job || job.state === "failed";

  const hasStrategy = !container.hidden && (job.iterations > 0 || job.kind !== "game");
  const key = hasStrategy ? JSON.stringify([job.id, job.kind, job.holeCards, route.flop]) : null;
  if (key !== viewKey) {
    currentRequest?.cancellation.abort();
    currentRequest = null;
    viewKey = key;
    view = hasStrategy ? createView() : null;
    const placeholder = hasStrategy ? "Loading…" : "The strategy appears once the job has started.";
    fill(container, el("p", { class: "blank" }, placeholder));
  }
  if (view) update();
}

/** The grid is for hands of two cards, and every other game gets the table. A study first lists its flops. */
function createView() {
  if (job.kind === "study" && !route.flop) return new FlopsView(container);
  return job.holeCards === 2 ? new SpotView(container) : new SetsView(container, update);
}

function update() {
  const path = view.path(job, route);
  const version = JSON.stringify([job.iterations, job.exploitability, job.flops]);
  if (currentRequest?.path === path) {
    // The route may have changed in a way that needs no new answer, such as a choice of cards.
    if (currentRequest.answer) view.show(currentRequest.answer, job, route);
    if (!shouldRepeat(currentRequest, version)) return;
  } else {
    currentRequest?.cancellation.abort();
    container.ariaBusy = true;
  }

  currentRequest = { path, version, isPending: true, answer: null, notBefore: 0, cancellation: new AbortController() };
  load(currentRequest);
}

function shouldRepeat(request, version) {
  const isTooSoon = job.state === "running" && performance.now() < request.notBefore;
  return !request.isPending && request.version !== version && !isTooSoon;
}

async function load(request) {
  const started = performance.now();
  try {
    request.answer = await fetchJson(request.path, { signal: request.cancellation.signal });
    if (request === currentRequest) view.show(request.answer, job, route);
  } catch (error) {
    if (request !== currentRequest) return;

    // A bad request would only be refused again. Any other is repeated even if the job has not moved on.
    if (error.status !== Status.BadRequest) request.version = null;
    showFailure(error.message);
  }

  const finished = performance.now();
  request.isPending = false;
  request.notBefore = finished + Math.max(LeastPauseMilliseconds, PauseFactor * (finished - started));
  if (request === currentRequest) container.ariaBusy = false;
}

function showFailure(message) {
  const back = el("button", { onclick: navigateToFirstNode }, "Back to the first node");
  const toFlops = el("button", { onclick: () => navigateToFlop(null) }, "All flops");
  const waysBack = el("div", { class: "row" }, route.line ? back : null, route.flop ? toFlops : null);
  fill(container, el("p", { class: "error" }, message), waysBack);
}
