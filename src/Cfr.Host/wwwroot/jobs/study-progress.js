// A study's flops, each of which leads to its strategy once it is solved.
import { navigate } from "../app/route.js";
import { Cards, strengthOf } from "../poker/cards.js";
import { Problem } from "../ui/controls.js";
import { count, duration, figure, Missing } from "../ui/format.js";
import { shortPayoff } from "../ui/payoffs.js";
import { html, useMemo, useState } from "../ui/preact.js";
import { sorted } from "../ui/sorting.js";
import { Table } from "../ui/table.js";
import { jobPath } from "../worker/api.js";
import { useAnswer } from "../worker/use-answer.js";
import { flopCounts, StateBadge } from "./job-state.js";

/** @import { View } from "../ui/preact.js" */
/** @import { Job } from "../worker/types.js" */

const States = ["waiting", "done", "failed", "running"];
const RowHeight = 32;

// With more flops than this, the marks of their states get smaller.
const MostLargeMarks = 200;

/** @type {(props: { job: Job }) => View} */
export function StudyProgress({ job }) {
  const [order, setOrder] = useState("");
  const version = JSON.stringify([job.state, job.iterations, job.flops]);
  const answer = useAnswer(jobPath(job.id, "flops"), job, version);
  const flops = answer.data ?? [];
  const columns = columnsFor(job);
  const marks = useMemo(() => html`<${Marks} flops=${flops} />`, [answer.data]);

  return html`
    <section class="card study-progress" aria-label="Flops">
      <div class="row spread">
        <h3>${job.flops ? flopCounts(job) : "Flops"}</h3>
        <span class="hint">Click a solved flop to see its strategy.</span>
      </div>
      <${Problem} message=${answer.error} />
      ${marks}
      <${Table} name="flops" label="Flops" columns=${columns} rows=${sorted(flops, columns, order)}
        rowHeight=${RowHeight} order=${order} onOrder=${setOrder} openerOf=${openerOf} />
    </section>`;
}

function openerOf(flop) {
  return flop.state === "done" ? () => navigate({ view: "strategy", flop: flop.name }) : null;
}

/** The table below says the same to a screen reader and to the keyboard. */
function Marks({ flops }) {
  return html`
    <div class="flop-marks ${flops.length > MostLargeMarks ? "small" : ""}" aria-hidden="true">
      ${flops.map(flop => html`
        <i key=${flop.name} class=${flop.state} title="${flop.name}: ${flop.state}" onClick=${openerOf(flop)} />`)}
    </div>`;
}

function columnsFor(job) {
  const numeric = (key, label, write, className) => ({
    key,
    label,
    class: className,
    value: flop => flop[key],
    cell: flop => flop[key] == null ? Missing : write(flop[key]),
  });
  return [
    {
      key: "name",
      label: "Flop",
      class: "name",
      value: flop => strengthOf(flop.name),
      cell: flop => html`<${Cards} text=${flop.name} />`,
    },
    {
      key: "state",
      label: "State",
      class: "text",
      value: flop => States.indexOf(flop.state),
      cell: flop => html`<${StateBadge} job=${flop} /> <span title=${flop.error}>${flop.error ?? flop.node}</span>`,
    },
    numeric("weight", "Weight", figure, "optional"),
    numeric("iterations", "Iterations", count, "optional"),
    numeric("seconds", "Time", duration, "optional"),
    numeric("exploitability", "Exploitability", value => shortPayoff(job, value), "long"),
  ];
}
