// One report: its filters, its chart and its table.
import { adjust, navigate } from "../app/route.js";
import { actionsOf } from "../poker/actions.js";
import { isCards } from "../poker/cards.js";
import { lineOf, wordsOf } from "../poker/line.js";
import { Blank, Segmented, Select, toggled } from "../ui/controls.js";
import { capitalized, counted } from "../ui/format.js";
import { classes, html, useMemo, useState } from "../ui/preact.js";
import { sorted } from "../ui/sorting.js";
import { Table } from "../ui/table.js";
import { BarChart } from "./bar-chart.js";
import { reportColumns } from "./columns.js";
import { layersOf, measuresOf } from "./layers.js";
import { describedRows, filteredRows, groupsOf, meanRow, withOpenMembers } from "./rows.js";
import { cardTextures, FlopTextures } from "./textures.js";

const RowHeight = 28;
const ExampleSearches = { flop: "AKh", card: "K", hand: "pair" };

/**
 * @param {object} props
 * @param {import("../worker/types.js").Job} props.job
 * @param {import("../app/route.js").Route} props.route
 * @param {import("../worker/types.js").Report} props.report
 * @param {import("./report-view.js").Setting} props.setting
 * @returns {import("../ui/preact.js").View}
 */
export function Report({ job, route, report, setting }) {
  const [openGroups, setOpenGroups] = useState([]);
  const order = route.sort || "-name";
  const textures = useMemo(() => texturesOf(report, setting.board), [report, setting.board]);
  const actions = useMemo(() => actionsOfReport(report, setting.node), [report]);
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
    return () => navigate(routeToRow(job, route, report, row, setting));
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

/** At a deal, the report's actions are those of the first decision after it, where each bet is of the whole pot. */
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
  return report.by === "hand" ? { ...mean, reached: kept.reduce((sum, row) => sum + row.reached, 0) } : mean;
}

/** A card or a class of a whole study has no node of its own, and leads to the report by flop or to one flop. */
function routeToRow(job, route, report, row, setting) {
  const isWholeStudy = job.kind === "study" && !route.flop;
  if (report.by === "hand") return { view: "strategy", flop: setting.flop, only: [row.name], player: "" };
  if (report.by === "card") {
    const after = { line: lineOf(route.line, row.name), ahead: "", by: "" };
    return isWholeStudy ? { ...after, find: "", is: [] } : { ...after, view: "strategy" };
  }
  if (isWholeStudy) return { view: "strategy", flop: row.name, ahead: "" };
  const dealsFlop = !wordsOf(route.line).some(isCards) && isCards(row.name);
  return { view: "strategy", line: dealsFlop ? lineOf(route.line, row.name) : route.line, ahead: "", by: "" };
}

function Filters({ route, report, textures, grouping, children }) {
  function chooseKind(texture, kind) {
    const others = route.is.filter(other => !texture.kinds.includes(other));
    adjust({ is: kind ? [...others, kind] : others });
  }

  const notes = [
    report.missingFlops > 0 && `Without ${counted(report.missingFlops, "flop")} still to be solved.`,
    report.blockedFlops > 0 && `Without ${counted(report.blockedFlops, "flop")} with a card of the line.`,
  ];
  const groupings = textures.map(({ key, name }) => [key, `Group by ${name.toLowerCase()}`]);
  return html`
    <div class="filters row">
      ${children}
      <input id="find" type="search" size="16" aria-label="Filter the rows" value=${route.find}
        placeholder="Filter, as in ${ExampleSearches[report.by]}"
        onInput=${event => adjust({ find: event.target.value })} />
      ${textures.map(texture => html`
        <${Select} key=${texture.key} name=${texture.key} label=${texture.name}
          choices=${[["", `${texture.name}: any`], ...texture.kinds.map(kind => [kind, capitalized(kind)])]}
          value=${route.is.find(kind => texture.kinds.includes(kind)) ?? ""}
          onChange=${kind => chooseKind(texture, kind)} />`)}
      ${textures.length > 0 && html`
        <${Select} name="group" label="Groups" choices=${[["", "No groups"], ...groupings]}
          value=${grouping?.key ?? ""} onChange=${group => adjust({ group })} />`}
      ${report.resolved && html`<span class="mark resolved">re-solved</span>`}
      <span class="hint" id="report-notes">${notes.filter(Boolean).join(" ")}</span>
    </div>`;
}
