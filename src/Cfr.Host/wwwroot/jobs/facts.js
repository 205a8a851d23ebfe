// A job's figures.
import { playerName } from "../poker/line.js";
import { bytes, counted, duration, figure, shortPayoff } from "../ui/format.js";
import { html } from "../ui/preact.js";

const StopReasons = {
  target: "target reached",
  iterations: "stopped at the limit of iterations",
  time: "stopped at the limit of time",
  interrupt: "interrupted",
  precision: "stopped at the limit of 16-bit tables",
  memory: "stopped at the limit of memory",
};

/**
 * @param {{ job: import("../worker/types.js").Job, measurement: ?import("../worker/types.js").Measurement }} props
 * @returns {import("../ui/preact.js").View}
 */
export function Facts({ job, measurement }) {
  const facts = [...measures(job, measurement), ...work(job, measurement), ...cluster(job)];
  return html`
    <dl id="facts">
      ${facts.map(([name, main, ...notes]) => html`
        <div key=${name}>
          <dt>${name}</dt>
          <dd>${main}</dd>
          ${notes.filter(Boolean).map(note => html`<dd class="hint">${note}</dd>`)}
        </div>`)}
    </dl>`;
}

// Each of these gives facts as a name, a main text and any notes.

function* measures(job, measurement) {
  const inUnit = value => job.pot && `${figure(value)} ${job.unit}`;
  if (measurement?.correlatedGap != null) {
    yield ["Correlated gap", shortPayoff(job, measurement.correlatedGap), "of the joint play"];
  }
  if (job.exploitability != null) {
    yield ["Exploitability", shortPayoff(job, job.exploitability), inUnit(job.exploitability)];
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
  if (first) yield [job.flops ? "A flop stops at" : "Stops at", first, ...others.map(limit => `or ${limit}`)];
  if (job.memoryBytes > 0) yield ["Memory", bytes(job.memoryBytes), job.precision && `at ${job.precision} bits`];
}

/** Only the jobs of a cluster have a list of shards. */
function* cluster(job) {
  if (job.shards && job.node) yield ["Node", job.node];
  if (job.shards?.length > 0) yield ["Shards", `${job.shards.length}`, ...job.shards];
}
