// Curves on two logarithmic axes, drawn by uPlot.
import { count, figure } from "../ui/format.js";
import { html, useLayoutEffect, useRef } from "../ui/preact.js";

/** @import { View } from "../ui/preact.js" */

// Okabe and Ito's palette, with dashes as a second cue. The greys suit both a light and a dark page.
const Colours = ["#2b8fd0", "#e69f00", "#009e73", "#d55e00", "#cc79a7", "#8a8f98"];
const Dashes = [[], [8, 3], [2, 3], [10, 3, 2, 3]];
const AxisColour = "#7a828f";
const GridColour = "#7a828f30";

const MostTicks = 8;

// The value of uPlot's option `distr` for a logarithmic scale.
const Logarithmic = 3;

/** @type {(index: number) => { stroke: string, dash: number[] }} */
export const styleOf = index => ({ stroke: Colours[index % Colours.length], dash: Dashes[index % Dashes.length] });

/** @type {(value: number) => string} */
export function axisLabel(value) {
  const needsSeparators = value >= 1000 && value < 1e7;
  return needsSeparators ? count(Math.round(value)) : figure(value);
}

/**
 * It fills its parent.
 * @param {object} props
 * @param {{ xs: number[], ys: number[] }[]} props.curves
 * @param {(x: ?number) => void} props.onPoint Gets the place of the point that is nearest to the pointer.
 * @returns {View}
 */
export function LogPlot({ curves, onPoint }) {
  const container = useRef(null);
  const plot = useRef(null);

  useLayoutEffect(() => {
    const element = container.current;
    const size = () => ({ width: element.clientWidth, height: element.clientHeight });
    const noData = [[], ...curves.map(() => [])];
    const created = new uPlot({ ...size(), ...optionsFor(curves, onPoint) }, noData, element);
    const observer = new ResizeObserver(() => created.setSize(size()));
    observer.observe(element);
    plot.current = created;
    return () => {
      observer.disconnect();
      created.destroy();
    };
  }, [curves.length]);

  // The curves are new arrays at every redraw, so their lengths and last points tell whether they have changed.
  const ends = JSON.stringify(curves.map(({ xs, ys }) => [xs.length, xs.at(-1), ys.at(-1)]));
  useLayoutEffect(() => {
    plot.current.setData(uPlot.join(curves.map(curve => [curve.xs, curve.ys])));
  }, [ends]);

  return html`<div class="log-plot" ref=${container} />`;
}

function optionsFor(curves, onPoint) {
  const scale = { time: false, distr: Logarithmic, range: (_plot, least, most) => wholeDecadesAround(least, most) };
  const axis = {
    stroke: AxisColour,
    grid: { stroke: GridColour, width: 1 },
    ticks: { show: false },
    splits: (_plot, _axis, least, most) => ticksBetween(least, most),
    filter: (_plot, ticks) => ticks,
    values: (_plot, ticks) => ticks.map(axisLabel),
  };
  return {
    padding: [8, 28, 0, 0],
    scales: { x: scale, y: scale },
    axes: [{ ...axis, size: 24 }, { ...axis, size: 56 }],
    legend: { show: false },
    cursor: { y: false, drag: { x: false, y: false } },
    hooks: { setCursor: [plot => onPoint(plot.data[0][plot.cursor.idx] ?? null)] },
    series: [{}, ...curves.map((_, index) => ({ ...styleOf(index), width: 2, spanGaps: true }))],
  };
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
  for (let power = highestPower; power >= lowestPower; power -= step) ticks.unshift(10 ** power);
  return ticks;
}
