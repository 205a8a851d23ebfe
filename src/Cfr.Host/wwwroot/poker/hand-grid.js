// The 13×13 grid. Its users say what each cell looks like, and listen for events on the whole.
import { arrowKeys } from "../ui/arrows.js";
import { html } from "../ui/preact.js";
import { Ranks } from "./cards.js";
import { CellNames } from "./hands.js";

/** @import { View } from "../ui/preact.js" */

const Side = Ranks.length;
const moveFocus = arrowKeys("[role=gridcell]", Side);

/**
 * @typedef {object} Cell
 * @property {string} description What a screen reader says after its name.
 * @property {{ height: number, image: string }[]} columns Side by side, each filled from below to a height up to 1.
 * @property {string} [text]
 * @property {string} [class]
 */

/** @type {(event: Event) => string | undefined} The name of the cell where an event happened. */
export const cellAt = event => event.target.closest?.("[role=gridcell]")?.dataset.key;

/**
 * Any other props are listeners on the grid.
 * @param {object} props
 * @param {string} props.label
 * @param {Cell[]} props.cells In the order of `CellNames`.
 * @param {string} props.current The cell at which the Tab key stops.
 * @param {boolean} [props.marksCurrent]
 * @param {(cell: string) => void} props.onPress For Space and Enter.
 * @returns {View}
 */
export function HandGrid({ label, cells, current, marksCurrent = false, onPress, ...listeners }) {
  function onKeyDown(event) {
    moveFocus(event);
    if (event.key !== " " && event.key !== "Enter") return;
    event.preventDefault();
    onPress(cellAt(event));
  }

  const tabStop = CellNames.includes(current) ? current : CellNames[0];
  const elements = cells.map((cell, index) => {
    const name = CellNames[index];
    return html`
      <div role="gridcell" key=${name} class="cell ${cell.class ?? ""}" data-key=${name}
        aria-label="${name}: ${cell.description}" aria-selected=${marksCurrent && name === current}
        tabindex=${name === tabStop ? 0 : -1}>
        ${cell.columns.map(({ height, image }) => html`
          <i style=${{ height: `${100 * height}%`, backgroundImage: image }} />`)}
        <b>${name}</b>
        ${cell.text && html`<small>${cell.text}</small>`}
      </div>`;
  });

  // The longest text sets the size of all, so that none is cut.
  const characters = Math.max(1, ...cells.map(cell => cell.text?.length ?? 0));
  return html`
    <div class="hand-grid" role="grid" aria-label=${label} style=${{ "--characters": characters }}
      onKeyDown=${onKeyDown} ...${listeners}>
      ${Ranks.map((rank, row) => html`
        <div role="row" key=${rank}>${elements.slice(row * Side, (row + 1) * Side)}</div>`)}
    </div>`;
}

/** @type {(colour: string) => string} A CSS image of one colour. */
export const solid = colour => `linear-gradient(${colour} 0 0)`;
