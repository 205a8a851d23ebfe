// A report's rows side by side, as stacked bars in the order of its table.
import { isCards } from "../poker/cards.js";
import { html, useMemo, useState } from "../ui/preact.js";
import { pointerPlace } from "../ui/scales.js";
import { markedNameOf, nameOf } from "./columns.js";

/** @import { View } from "../ui/preact.js" */
/** @import { Layer } from "./layers.js" */
/** @import { Row } from "./rows.js" */

// With more bars than this, they have no labels and no gaps.
const MostLabelled = 60;

// With more than this, the cards of a label stand above each other.
const MostWithWideLabels = 14;

/**
 * The table says the same to a screen reader and to the keyboard.
 * @param {object} props
 * @param {Row[]} props.rows
 * @param {Layer[]} props.layers
 * @param {(row: Row) => void} props.onOpen
 * @returns {View}
 */
export function BarChart({ rows, layers, onOpen }) {
  const [pointedIndex, setPointedIndex] = useState(null);
  const paths = useMemo(() => pathsOf(rows, layers), [rows, layers]);
  const rareBars = useMemo(() => rows.map((row, x) => row.isRare ? `M${x} 0h1V100h-1z` : "").join(""), [rows]);
  const pointed = rows[pointedIndex];

  function indexAt(event) {
    return Math.min(rows.length - 1, Math.floor(rows.length * pointerPlace(event)));
  }

  const hasTallLabels = rows.length > MostWithWideLabels;
  return html`
    <figure class="bar-chart card" aria-hidden="true">
      <figcaption class="row spread">
        <div class="legend">
          ${layers.map(({ name, colour }) => html`<span style=${{ "--colour": colour }}>${name}</span>`)}
        </div>
        <span class="reading">${pointed && html`<b>${markedNameOf(pointed)}</b> ${readingOf(pointed, layers)}`}</span>
      </figcaption>
      <div class="axis"><span>100%</span><span>50%</span><span>0</span></div>
      <div class="bars" style=${{ "--bars": rows.length }} onClick=${event => onOpen(rows[indexAt(event)])}
        onPointerMove=${event => setPointedIndex(indexAt(event))} onPointerLeave=${() => setPointedIndex(null)}>
        <svg viewBox="0 0 ${rows.length} 100" preserveAspectRatio="none">
          ${paths.map((path, index) => html`<path d=${path} style=${{ fill: layers[index].colour }} />`).reverse()}
          <path class="rare-bars" d=${rareBars} />
          <path class="grid-lines" d=${[25, 50, 75].map(y => `M0 ${y}H${rows.length}`).join("")} />
          ${pointed && html`<rect class="pointed" x=${pointedIndex} width="1" height="100" />`}
        </svg>
        ${rows.length <= MostLabelled && html`
          <div class="bar-labels ${hasTallLabels ? "tall" : ""}">
            ${rows.map(row => html`
              <span key=${row.name} class=${isCards(row.name) ? "" : "words"}>
                ${row.members ? row.name : nameOf(row)}
              </span>`)}
          </div>`}
      </div>
    </figure>`;
}

function readingOf(row, layers) {
  return layers.map(layer => `${layer.name}: ${layer.textOf(row)}`).join(" · ");
}

/** One path for each layer, with the first at the bottom. Each also covers those below it, so no seams show. */
function pathsOf(rows, layers) {
  const hasGaps = rows.length <= MostLabelled;
  const heights = rows.map(() => 0);
  return layers.map(layer => {
    rows.forEach((row, index) => heights[index] += 100 * (layer.shareOf(row) ?? 0));
    const tops = heights.map(height => (100 - height).toFixed(1));
    if (hasGaps) return tops.map((top, index) => `M${index + 0.07} 100V${top}h0.86V100z`).join("");
    return `M0 100${tops.map(top => `V${top}h1`).join("")}V100z`;
  });
}
