// The log-log convergence chart.
import { pointsOf, watch } from "./curves.js";
import { byId, el } from "./dom.js";
import { count, figure } from "./format.js";

// Okabe and Ito's palette, with dashes as a second cue.
const Colours = ["#2b8fd0", "#e69f00", "#009e73", "#d55e00", "#cc79a7", "#8a8f98"], Dashes = [[], [8, 3], [2, 3], [10, 3, 2, 3]];
const Height = 165, MostTicks = 6;

const box = byId("chart"), against = byId("against"), dark = matchMedia("(prefers-color-scheme: dark)");
let jobs = [], plot, plotted;

against.addEventListener("change", draw);
dark.addEventListener("change", draw);
new ResizeObserver(() => requestAnimationFrame(() => plot?.setSize(size()))).observe(box);

export function showChart(chosen) {
  jobs = chosen;
  watch(jobs, draw);
  draw();
}

const size = () => ({ width: box.clientWidth, height: Height });

const distance = point => point.correlatedGap ?? point.exploitability;

function draw() {
  // Zero has no place on a log axis.
  const curves = jobs.map(job => pointsOf(job).filter(point => point[against.value] > 0 && distance(point) > 0));
  const units = new Set(jobs.map(job => job.unit).filter(Boolean)), total = curves.flat().length;
  byId("measure").textContent = `${curves[0]?.[0]?.correlatedGap == null ? "Exploitability" : "Correlated gap"}${units.size > 1 ? ", in each game's unit" : units.size ? `, in ${[...units][0]}` : ""}`;
  box.role = "img";
  box.ariaLabel = `Convergence curves with ${total} points`;
  const key = total > 0 && JSON.stringify([jobs.map(job => job.id), against.value, dark.matches]);
  if (key !== plotted || !key) {
    plot?.destroy();
    box.replaceChildren(key ? "" : el("p", { class: "blank" }, jobs[0]?.exploitability === 0 ? "The exploitability is zero." : "Nothing is measured yet."));
    [plot, plotted] = [key ? new uPlot(options(), [[], ...jobs.map(() => [])], box) : null, key];
  }
  plot?.setData(uPlot.join(curves.map(curve => [curve.map(point => point[against.value]), curve.map(distance)])));
}

function options() {
  const label = value => value == null ? "–" : value >= 1000 && value < 1e7 ? count(Math.round(value)) : figure(value);
  const scale = { time: false, distr: 3, range: (_, least, most) => least == null ? [1, 10] : [10 ** Math.floor(Math.log10(least)), 10 ** (Math.floor(Math.log10(most)) + 1)] };
  const axis = {
    stroke: dark.matches ? "#a0a7b4" : "#5b6270",
    grid: { stroke: dark.matches ? "#30353e" : "#e3e6eb", width: 1 },
    ticks: { show: false },
    splits: (_, __, least, most) => decades(least, most),
    filter: (_, splits) => splits,
    values: (_, splits) => splits.map(label),
  };
  return {
    ...size(),
    padding: [8, 28, 0, 0],
    scales: { x: scale, y: scale },
    axes: [{ ...axis, size: 24 }, { ...axis, size: 52 }],
    cursor: { drag: { x: false, y: false } },
    series: [
      { label: against.value, value: (_, value) => label(value) },
      ...jobs.map((job, i) => ({ label: job.id, stroke: Colours[i % Colours.length], dash: Dashes[i % Dashes.length], width: 2, spanGaps: true, value: (_, value) => label(value) })),
    ],
  };
}

function decades(least, most) {
  const [first, last] = [least, most].map(value => Math.round(Math.log10(value))), step = Math.max(1, Math.ceil((last - first) / MostTicks));
  return Array.from({ length: Math.floor((last - first) / step) + 1 }, (_, i) => 10 ** (last - i * step)).reverse();
}
