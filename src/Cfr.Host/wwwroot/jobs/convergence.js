// The convergence of the chosen job and of those that are compared with it.
import { Blank, Segmented } from "../ui/controls.js";
import { capitalized, Missing } from "../ui/format.js";
import { sumOf } from "../ui/lists.js";
import { html, useState } from "../ui/preact.js";
import { axisLabel, LogPlot, styleOf } from "./log-plot.js";
import { useCurves } from "./use-curves.js";

/** @import { View } from "../ui/preact.js" */
/** @import { Job } from "../worker/types.js" */

const Axes = [["iteration", "By iteration"], ["seconds", "By seconds"]];

/**
 * @param {{ jobs: Job[] }} props The chosen job comes first.
 * @returns {View}
 */
export function Convergence({ jobs }) {
  const [axis, setAxis] = useState("iteration");
  const [pointedAt, setPointedAt] = useState(null);
  const histories = useCurves(jobs);
  const curves = jobs.map((job, index) => curveOf(job, histories[index], axis));
  const pointCount = sumOf(curves, curve => curve.xs.length);

  return html`
    <section class="card convergence" aria-labelledby="measure">
      <div class="row spread">
        <h3 id="measure">${titleOf(curves)}</h3>
        <${Segmented} label="Horizontal axis" choices=${Axes} value=${axis} onChange=${setAxis} />
      </div>
      <div id="chart" role="img" aria-label="Convergence curves with ${pointCount} points">
        ${pointCount > 0
          ? html`<${LogPlot} curves=${curves} onPoint=${setPointedAt} />`
          : html`<${Blank}>${whyNoCurve(jobs[0])}<//>`}
      </div>
      ${pointCount > 0 && html`<${Legend} curves=${curves} axis=${axis} pointedAt=${pointedAt} />`}
    </section>`;
}

/** Zero has no place on a log axis, and neither has a point that was not measured. */
function curveOf(job, history, axis) {
  const yOf = point => point.correlatedGap ?? point.exploitability;
  const points = history.filter(point => point[axis] > 0 && yOf(point) > 0);
  return {
    job,
    measure: history[0]?.correlatedGap == null ? "exploitability" : "correlated gap",
    xs: points.map(point => point[axis]),
    ys: points.map(yOf),
  };
}

function titleOf(curves) {
  const measures = [...new Set(curves.map(curve => curve.measure))].join(" and ");
  const units = [...new Set(curves.map(curve => curve.job.unit).filter(Boolean))];
  const title = capitalized(measures);
  if (units.length === 0) return title;
  return `${title}, in ${units.length === 1 ? units[0] : "each game's unit"}`;
}

function whyNoCurve(job) {
  if (job.exploitability === 0) return "The exploitability is zero.";
  const isUnmeasured = job.exploitability == null && job.iterations > 0;
  return isUnmeasured ? "The exploitability is not measured, so there is no curve." : "Nothing is measured yet.";
}

function Legend({ curves, axis, pointedAt }) {
  const unit = axis === "seconds" ? "second" : axis;
  return html`
    <ul class="curve-legend">
      <li class="hint">${pointedAt == null ? "latest" : `at ${unit} ${axisLabel(pointedAt)}`}</li>
      ${curves.map((curve, index) => html`
        <li key=${curve.job.id} data-job=${curve.job.id}>
          <svg width="24" height="8" aria-hidden="true">
            <path d="M0 4h24" stroke-width="2" stroke=${styleOf(index).stroke}
              stroke-dasharray=${styleOf(index).dash.join(" ")} />
          </svg>
          <span>${curve.job.id}${curve.measure === "correlated gap" && " (correlated gap)"}</span>
          <b>${valueAt(curve, pointedAt)}</b>
        </li>`)}
    </ul>`;
}

/** The last measurement up to a place on the axis. Outside its curve, a job has none. */
function valueAt({ xs, ys }, x) {
  const index = x == null ? xs.length - 1 : xs.findLastIndex(each => each <= x);
  return index < 0 || x > xs.at(-1) ? Missing : axisLabel(ys[index]);
}
