// Chooses the view of a job's strategy, and keeps it current without taking much of the solver's time.
import { call } from "./api.js";
import { byId, el, fill } from "./dom.js";
import { go } from "./place.js";
import { SetsView } from "./sets.js";
import { SpotView } from "./spot.js";

// A running job is asked again after this many times as long as its last answer took, and no sooner than the pause.
const Thrift = 20, LeastPause = 2000;

const box = byId("strategy");
let job, place, view, viewKey, request;

export function showStrategy(chosen, where) {
  [job, place] = [chosen, where];
  box.hidden = !job || job.state === "failed";
  const key = !box.hidden && job.iterations > 0 && JSON.stringify([job.id, job.holeCards]);
  if (key !== viewKey) {
    request?.stop.abort();
    [viewKey, request, view] = [key, null, !key ? null : job.holeCards === 2 ? new SpotView(box) : new SetsView(box, update)];
    fill(box, el("p", { class: "blank" }, key ? "Loading…" : "The strategy appears once the job has started."));
  }
  if (view) update();
}

function update() {
  const path = view.path(job, place), version = `${job.iterations} ${job.exploitability}`;
  if (request?.path === path) {
    if (request.answer) view.show(request.answer, job, place);
    if (request.busy || request.version === version || (job.state === "running" && performance.now() < request.next)) return;
  } else {
    request?.stop.abort();
    box.ariaBusy = true;
  }
  load(request = { path, version, busy: true, stop: new AbortController() });
}

async function load(own) {
  const started = performance.now();
  try {
    own.answer = await call(own.path, { signal: own.stop.signal });
    if (own === request) view.show(own.answer, job, place);
  } catch (error) {
    if (own !== request) return;
    if (error.status !== 400) own.version = null;
    fill(box, el("p", { class: "error" }, error.message), place.line && el("div", {}, el("button", { onclick: () => go({ line: "", deal: null }) }, "Back to the first node")));
  }
  own.busy = false;
  own.next = performance.now() + Math.max(LeastPause, Thrift * (performance.now() - started));
  if (own === request) box.ariaBusy = false;
}
