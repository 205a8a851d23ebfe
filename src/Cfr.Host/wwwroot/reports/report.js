// One report: its filters, its chart and its table.
import { adjust, isWholeStudy, navigate } from "../app/route.js";
import { actionsOf } from "../poker/actions.js";
import { isCards } from "../poker/cards.js";
import { lineOf, wordsOf } from "../poker/line.js";
import { Blank, Segmented } from "../ui/controls.js";
import { sumOf, toggled } from "../ui/lists.js";
import { classes, html, useMemo, useState } from "../ui/preact.js";
import { sorted } from "../ui/sorting.js";
import { Table } from "../ui/table.js";
import { BarChart } from "./bar-chart.js";
import { reportColumns } from "./columns.js";
import { Filters } from "./filters.js";
import { layersOf, measuresOf } from "./layers.js";
import { describedRows, filteredRows, groupsOf, meanRow, withOpenMembers } from "./rows.js";
import { cardTextures, FlopTextures } from "./textures.js";

/** @import { Route } from "../app/route.js" */
/** @import { View } from "../ui/preact.js" */
/** @import { Job } from "../worker/types.js" */
/** @import { Place } from "./report-view.js" */

const RowHeight = 28;

/**
 * @param {object} props
 * @param {Job} props.job
 * @param {Route} props.route
 * @param {import("../worker/types.js").Report} props.report
 * @param {Place} props.place
 * @returns {View}
 */
export function Report({ job, route, report, place }) {
  const [openGroups, setOpenGroups] = useState([]);
  const order = route.sort || "-name";
  const textures = useMemo(() => texturesOf(report, place.board), [report, place.board]);
  const actions = useMemo(() => actionsOfReport(report, place.node), [report]);
  const columns = reportColumns(job, report, actions);
  const measures = measuresOf(job, report, actions);
  const [measure] = measures.find(([each]) => each === route.show) ?? measures[0];
  const layers = useMemo(() => layersOf(job, actions, measure), [actions, measure]);
  const grouping = textures.find(texture => texture.key === route.group);

  const all = useMemo(() => describedRows(report, textures), [report, textures]);
  const kept = useMemo(() => filteredRows(all, textures, route.is, route.find), [all, route.is.join(), route.find]);
  const total = useMemo(() => totalOf(report, all, kept), [kept]);
  const rows = useMemo(() => {
    if (!grouping) return sorted(kept, columns, order);
    return withOpenMembers(groupsOf(kept, grouping), openGroups, columns, order);
  }, [kept, grouping, openGroups, order]);
  const isOpen = row => Boolean(row.members) && openGroups.includes(row.name);
  const bars = useMemo(() => rows.filter(row => !isOpen(row)), [rows]);

  function openerOf(row) {
    if (row.members) return () => setOpenGroups(toggled(openGroups, row.name));
    return () => navigate(routeToRow(job, route, report, row, place));
  }

  const classOf = row => classes({ group: row.members, open: isOpen(row), member: grouping && !row.members });
  return html`
    <${Filters} route=${route} report=${report} textures=${textures} grouping=${grouping}>
      <${Segmented} label="The bars show" choices=${measures} value=${measure}
        onChange=${show => adjust({ show: show === "strategy" ? "" : show })} />
    <//>
    ${rows.length === 0
      ? html`<${Blank}>${all.length > 0 ? `No ${report.by} fits the filters.` : "This line is never reached."}<//>`
      : html`
        <${BarChart} rows=${bars} layers=${layers} onOpen=${row => openerOf(row)()} />
        <section class="card report-rows">
          <${Table} name="report-table" label="Report" columns=${columns} rows=${rows} total=${total}
            rowHeight=${RowHeight} order=${order} onOrder=${sort => adjust({ sort })} openerOf=${openerOf}
            classOf=${classOf} subject=${`${route.find} ${route.is} ${route.group}`} />
        </section>`}`;
}

/** At a deal, the report's actions are those of the first decision after it, where a bet's size is amount / pot. */
function actionsOfReport({ actions }, node) {
  const shareOf = word => word.length > 1 ? Number(word.slice(1)) / node.pot : null;
  return actionsOf({ actions, potShares: node.kind === "deal" ? actions.map(shareOf) : node.potShares });
}

function texturesOf(report, board) {
  if (!report.rows.every(row => isCards(row.name))) return [];
  return report.by === "flop" ? FlopTextures : cardTextures(board);
}

function totalOf(report, all, kept) {
  if (kept.length === all.length || kept.length === 0) return { ...report.total, name: "all", members: all };
  const mean = meanRow("shown", kept);

  // The classes of hands divide one board's reach among them.
  return report.by === "hand" ? { ...mean, reached: sumOf(kept, row => row.reached) } : mean;
}

/** A card or a class of a whole study has no node of its own, and leads to the report by flop or to one flop. */
function routeToRow(job, route, report, row, place) {
  if (report.by === "hand") return { view: "strategy", flop: place.flop, only: [row.name], player: "" };
  if (report.by === "card") {
    const after = { line: lineOf(route.line, row.name), ahead: "", by: "" };
    return isWholeStudy(job, route) ? { ...after, find: "", is: [] } : { ...after, view: "strategy" };
  }
  if (isWholeStudy(job, route)) return { view: "strategy", flop: row.name, ahead: "" };
  const dealsFlop = !wordsOf(route.line).some(isCards) && isCards(row.name);
  return { view: "strategy", line: dealsFlop ? lineOf(route.line, row.name) : route.line, ahead: "", by: "" };
}
