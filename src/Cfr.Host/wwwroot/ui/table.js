// A table that draws only the rows in view, so that thousands sort and scroll at once.
import { arrowKeys } from "./arrows.js";
import { classes, html, useLayoutEffect, useRef, useState } from "./preact.js";
import { nextOrder } from "./sorting.js";

/** @import { View } from "./preact.js" */
/** @import { Column } from "./sorting.js" */

// Rows beyond each edge of the view, which the arrow keys and quick scrolling reach before the next redraw.
const SpareRows = 4;

// So many rows are drawn before the table's height is known.
const FirstRows = 12;

const onKeyDown = arrowKeys(".open-row");

/**
 * @param {object} props
 * @param {string} props.name Its CSS class.
 * @param {string} props.label What a screen reader calls it.
 * @param {Column[]} props.columns
 * @param {{ name: string }[]} props.rows In their order, each with a name of its own.
 * @param {object} [props.total] A row that stays under the headings.
 * @param {number} props.rowHeight In pixels.
 * @param {string} props.order
 * @param {(order: string) => void} props.onOrder
 * @param {string} [props.subject] When this or the order changes, the table scrolls to its top.
 * @param {(row: any) => ?(() => void)} [props.openerOf] What a click on the row does, if anything.
 * @param {(row: any) => string} [props.classOf]
 * @returns {View}
 */
export function Table({ name, label, columns, rows, total, rowHeight, order, onOrder, subject, openerOf, classOf }) {
  const scroller = useRef(null);
  const [scrolledRows, setScrolledRows] = useState(0);
  const [rowsInView, setRowsInView] = useState(FirstRows);
  useLayoutEffect(() => {
    if (scrolledRows > 0) scroller.current.scrollTo({ top: 0 });
  }, [order, subject]);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => {
      setRowsInView(Math.max(FirstRows, Math.ceil(contentRect.height / rowHeight)));
    });
    observer.observe(scroller.current);
    return () => observer.disconnect();
  }, []);

  const topRow = Math.max(0, Math.min(scrolledRows, rows.length - 1));
  const start = Math.max(0, topRow - SpareRows);
  const end = Math.min(rows.length, topRow + rowsInView + SpareRows);
  const drawn = rows.slice(start, end);
  const tabStop = drawn.slice(topRow - start).find(row => openerOf?.(row));
  const onScroll = event => setScrolledRows(Math.floor(event.target.scrollTop / rowHeight));

  return html`
    <div class="table ${name}" ref=${scroller} onScroll=${onScroll} onKeyDown=${onKeyDown}
      style=${{ "--row-height": `${rowHeight}px`, "--columns": columns.length }}>
      <table aria-label=${label} aria-rowcount=${rows.length}>
        <thead>
          <tr>${columns.map(column => html`<${Heading} key=${column.key} ...${{ column, order, onOrder }} />`)}</tr>
          ${total && html`<${Row} row=${total} columns=${columns} rowClass="total" />`}
        </thead>
        <tbody>
          <tr class="spacer" aria-hidden="true" style=${{ height: `${start * rowHeight}px` }} />
          ${drawn.map(row => html`
            <${Row} key=${row.name} row=${row} columns=${columns} rowClass=${classOf?.(row)}
              onOpen=${openerOf?.(row)} isTabStop=${row === tabStop} />`)}
          <tr class="spacer" aria-hidden="true" style=${{ height: `${(rows.length - end) * rowHeight}px` }} />
        </tbody>
      </table>
    </div>`;
}

function Heading({ column, order, onOrder }) {
  const direction = { [column.key]: "ascending", [`-${column.key}`]: "descending" }[order];
  const button = html`
    <button type="button" data-key="sort ${column.key}" onClick=${() => onOrder(nextOrder(order, column.key))}>
      ${column.label}
    </button>`;
  return html`
    <th scope="col" class=${column.class} title=${column.title} aria-sort=${direction}
      style=${{ "--colour": column.colour }}>${column.value ? button : column.label}</th>`;
}

function Row({ row, columns, rowClass = "", onOpen, isTabStop }) {
  // The button is for the keyboard. Its click reaches the row, as a click anywhere else in the row does.
  function content(column, index) {
    if (index > 0 || !onOpen) return column.cell(row);
    return html`<button type="button" class="open-row" tabindex=${isTabStop ? 0 : -1}>${column.cell(row)}</button>`;
  }

  return html`
    <tr class=${classes({ [rowClass]: rowClass, opens: onOpen })} data-row=${row.name} onClick=${onOpen}>
      ${columns.map((column, index) => html`
        <td key=${column.key} class=${column.class}>${content(column, index)}</td>`)}
    </tr>`;
}
