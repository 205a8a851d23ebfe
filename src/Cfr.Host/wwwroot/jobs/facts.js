// A job's figures.
import { playerName } from "../poker/players.js";
import { bytes, counted, duration, figure } from "../ui/format.js";
import { shortPayoff } from "../ui/payoffs.js";
import { html } from "../ui/preact.js";

/** @import { View } from "../ui/preact.js" */
/** @import { Job, Measurement } from "../worker/types.js" */

const StopReasons = {
  target: "target reached",
  iterations: "stopped at the limit of iterations",
  time: "stopped at the limit of time",
  interrupt: "interrupted",
  precision: "stopped at the limit of 16-bit tables",
  memory: "stopped at the limit of memory",
};

const Tooltips = {
  Exploitability: "What a perfect opponent would gain against this strategy, on average. It is 0 at an equilibrium",
};

/**
 * @param {{ job: Job, measurement: ?Measurement }} props
 * @returns {View}
 */
export function Facts({ job, measurement }) {
  const facts = [...measures(job, measurement), ...work(job, measurement), ...cluster(job)];
  return html`
    <dl id="facts">
      ${facts.map(([name, main, ...notes]) => html`
        <div key=${name}>
          <dt title=${Tooltips[name]}>${name}</dt>
          <dd>${main}</dd>
          ${notes.filter(Boolean).map(note => html`<dd class="hint">${note}</dd>`)}
        </div>`)}
    </dl>`;
}

// Each of these gives facts as a name, a main text and any notes.

function* measures(job, measurement) {
  if (measurement?.correlatedGap != null) {
    yield ["Correlated gap", shortPayoff(job, measurement.correlatedGap), "of the joint play"];
  }
  if (job.exploitability != null) {
    const inUnit = job.pot && `${figure(job.exploitability)} ${job.unit}`;
    yield ["Exploitability", shortPayoff(job, job.exploitability), inUnit];
  } else if (measurement?.unmeasured) {
    yield ["Exploitability", "not measured"];
  }
  if (job.worst) yield ["Worst flop", shortPayoff(job, job.worst.exploitability), job.worst.name];

  for (const [index, value] of (measurement?.values ?? []).entries()) {
    const error = measurement.valueErrors?.[index];
    const name = `Value of ${playerName(job, index + 1)}`;
    if (error == null) yield [name, figure(value, 5), job.unit];
    else yield [name, `${figure(value, 4)} ± ${figure(error, 2)}`, `${job.unit}, sampled`, "± one standard error"];
  }
}

function* work(job, measurement) {
  if (!job.limits) return;
  const algorithm = measurement?.algorithm ? ` of ${measurement.algorithm}` : "";
  const stopped = job.state === "done" && (StopReasons[measurement?.stoppedBy] ?? measurement?.stoppedBy);
  yield ["Work", counted(job.iterations, "iteration"), `${duration(job.seconds)}${algorithm}`, stopped];

  const { target, iterations, seconds } = job.limits;
  const [first, ...others] = [
    target != null && shortPayoff(job, target),
    iterations != null && counted(iterations, "iteration"),
    seconds != null && duration(seconds),
  ].filter(Boolean);
  if (first) yield [job.flops ? "Each flop stops at" : "Stops at", first, ...others.map(limit => `or ${limit}`)];
  if (job.memoryBytes > 0) yield ["Memory", bytes(job.memoryBytes), job.precision && `${job.precision}-bit numbers`];
}

/** Only the jobs of a cluster have a list of shards. */
function* cluster(job) {
  if (job.shards && job.node) yield ["Node", job.node];
  if (job.shards?.length > 0) yield ["Shards", `${job.shards.length}`, ...job.shards];
}
