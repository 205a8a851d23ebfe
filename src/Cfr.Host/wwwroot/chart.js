// The log-log convergence chart.
import { pointsOf, updateCurves } from "./curves.js";
import { byId, el } from "./dom.js";
import { count, figure, Missing } from "./format.js";

// Okabe and Ito's palette, with dashes as a second cue.
const Colours = ["#2b8fd0", "#e69f00", "#009e73", "#d55e00", "#cc79a7", "#8a8f98"];
const Dashes = [[], [8, 3], [2, 3], [10, 3, 2, 3]];
const LightTheme = { text: "#5b6270", grid: "#e3e6eb" };
const DarkTheme = { text: "#a0a7b4", grid: "#30353e" };

const Height = 165;
const MostTicks = 6;

// The value of uPlot's option `distr` for a logarithmic scale.
const Logarithmic = 3;

const container = byId("chart");
const xAxisChoice = byId("x-axis");
const darkMode = matchMedia("(prefers-color-scheme: dark)");

let jobs = [];
let plot = null;

// What the plot's options were made from. uPlot needs a new plot when they change.
let plotKey = null;

xAxisChoice.addEventListener("change", draw);
darkMode.addEventListener("change", draw);
new ResizeObserver(() => requestAnimationFrame(resize)).observe(container);

/** Shows the curves of these jobs, of which the first is the chosen one. */
export function showChart(jobsToShow) {
  jobs = jobsToShow;
  updateCurves(jobs, draw);
  draw();
}

function xOf(point) {
  return point[xAxisChoice.value];
}

function yOf(point) {
  return point.correlatedGap ?? point.exploitability;
}

function size() {
  return { width: container.clientWidth, height: Height };
}

function resize() {
  plot?.setSize(size());
}

function draw() {
  // Zero has no place on a log axis.
  const curves = jobs.map(job => pointsOf(job).filter(point => xOf(point) > 0 && yOf(point) > 0));
  const pointCount = curves.flat().length;
  byId("measure").textContent = title(curves);
  container.role = "img";
  container.ariaLabel = `Convergence curves with ${pointCount} points`;
  if (pointCount === 0) {
    showPlaceholder();
    return;
  }

  const key = JSON.stringify([jobs.map(job => job.id), xAxisChoice.value, darkMode.matches]);
  if (key !== plotKey) createPlot(key);
  const tables = curves.map(points => [points.map(xOf), points.map(yOf)]);
  plot.setData(uPlot.join(tables));
}

function title(curves) {
  const firstPoint = curves[0]?.[0];
  const measure = firstPoint?.correlatedGap == null ? "Exploitability" : "Correlated gap";
  const units = [...new Set(jobs.map(job => job.unit).filter(Boolean))];
  if (units.length === 0) return measure;
  if (units.length === 1) return `${measure}, in ${units[0]}`;
  return `${measure}, in each game's unit`;
}

function removePlot() {
  plot?.destroy();
  plot = null;
  plotKey = null;
  container.replaceChildren();
}

function showPlaceholder() {
  removePlot();
  const text = jobs[0]?.exploitability === 0 ? "The exploitability is zero." : "Nothing is measured yet.";
  container.append(el("p", { class: "blank" }, text));
}

function createPlot(key) {
  removePlot();
  const xValues = [];
  const yValuesByJob = jobs.map(() => []);
  plot = new uPlot(plotOptions(), [xValues, ...yValuesByJob], container);
  plotKey = key;
}

function plotOptions() {
  const theme = darkMode.matches ? DarkTheme : LightTheme;
  const scale = {
    time: false,
    distr: Logarithmic,
    range: (_plot, least, most) => wholeDecadesAround(least, most),
  };
  const axis = {
    stroke: theme.text,
    grid: { stroke: theme.grid, width: 1 },
    ticks: { show: false },
    splits: (_plot, _axis, least, most) => ticksBetween(least, most),
    filter: (_plot, ticks) => ticks,
    values: (_plot, ticks) => ticks.map(label),
  };
  const xSeries = { label: xAxisChoice.value, value: legendValue };
  return {
    ...size(),
    padding: [8, 28, 0, 0],
    scales: { x: scale, y: scale },
    axes: [{ ...axis, size: 24 }, { ...axis, size: 52 }],
    cursor: { drag: { x: false, y: false } },
    series: [xSeries, ...jobs.map(seriesOf)],
  };
}

function seriesOf(job, index) {
  return {
    label: job.id,
    stroke: Colours[index % Colours.length],
    dash: Dashes[index % Dashes.length],
    width: 2,
    spanGaps: true,
    value: legendValue,
  };
}

function legendValue(_plot, value) {
  return label(value);
}

function label(value) {
  if (value == null) return Missing;
  const needsSeparators = value >= 1000 && value < 1e7;
  return needsSeparators ? count(Math.round(value)) : figure(value);
}

function wholeDecadesAround(least, most) {
  if (least == null) return [1, 10];
  const lowestPower = Math.floor(Math.log10(least));
  const highestPower = Math.floor(Math.log10(most)) + 1;
  return [10 ** lowestPower, 10 ** highestPower];
}

/** Evenly spaced powers of ten in rising order, of which the last is the end of the axis. */
function ticksBetween(least, most) {
  const lowestPower = Math.round(Math.log10(least));
  const highestPower = Math.round(Math.log10(most));
  const step = Math.max(1, Math.ceil((highestPower - lowestPower) / MostTicks));
  const ticks = [];
  for (let power = highestPower; power >= lowestPower; power -= step) {
    ticks.unshift(10 ** power);
  }
  return ticks;
}
