// Reports on the line in the strip: by flop, by next card, or by class of hands.
import { adjust, linkWith, navigate } from "../app/route.js";
import { stemOf } from "../jobs/names.js";
import { LineStrip } from "../node/line-strip.js";
import { useLine } from "../node/use-line.js";
import { cardsOf, isCards } from "../poker/cards.js";
import { lineOf, wordsOf } from "../poker/line.js";
import { Blank, Problem, Segmented } from "../ui/controls.js";
import { counted } from "../ui/format.js";
import { html } from "../ui/preact.js";
import { jobPath } from "../worker/api.js";
import { download } from "../worker/download.js";
import { useAnswer } from "../worker/use-answer.js";
import { Report } from "./report.js";

const Names = { flop: "Flops", card: "Next cards", hand: "Hand classes" };
const CardsDealt = { flop: 3, card: 1 };

const WhyNoReport = {
  flop: "Follow a line in the strip to where the flop is dealt.",
  card: "Follow a line in the strip to where a turn or a river is dealt.",
  hand: "Follow a line in the strip to a decision on the flop or later.",
};

/**
 * @typedef {object} Setting What a report does not say of its own node.
 * @property {string} board It is empty over all the flops of a study.
 * @property {import("../worker/types.js").Step} node The end of the line.
 * @property {string} flop For a study, a solved flop that has the line.
 */

/**
 * @param {{ job: import("../worker/types.js").Job, route: import("../app/route.js").Route }} props
 * @returns {import("../ui/preact.js").View}
 */
export function ReportView({ job, route }) {
  const isWholeStudy = job.kind === "study" && !route.flop;
  const flops = useAnswer(isWholeStudy ? jobPath(job.id, "flops") : null, job);
  const flop = isWholeStudy ? flopWithLine(flops.data, route) : route.flop;
  const line = useLine(job, flop, route);

  const kinds = isWholeStudy || job.dealtFlops?.length > 0 ? ["flop", "card", "hand"] : ["card", "hand"];
  const possible = line.isCurrent ? kinds.filter(kind => hasReport(kind, line.node, isWholeStudy)) : [];
  const by = kinds.includes(route.by) ? route.by : usualKind(possible) ?? kinds[0];
  const query = { line: route.line, by, flop: route.flop };
  const answer = useAnswer(possible.includes(by) ? jobPath(job.id, "report", query) : null, job);

  // What the reader chose for one node may not suit the next, so a step lets the node choose again.
  const walk = move => (...where) => {
    move(...where);
    adjust({ by: "" });
  };
  const shownLine = { ...line, go: walk(line.go), take: walk(line.take) };
  const error = flops.error ?? line.error ?? answer.error;
  const isReady = line.isCurrent && answer.isCurrent;

  function content() {
    if (isReady) {
      const board = isWholeStudy ? "" : line.node.board;
      const setting = { board, flop, node: line.node };
      return html`<${Report} key=${by} job=${job} route=${route} report=${answer.data} setting=${setting} />`;
    }
    if (error) return html`<${Blank}><${Problem} message=${error} /><//>`;
    if (flops.data && flop === null) return html`<${Blank}>No flop with this line is solved yet.<//>`;
    return html`<${Blank}>${line.isCurrent && !possible.includes(by) ? WhyNoReport[by] : "Loading…"}<//>`;
  }

  const allFlops = html`<a class="money" id="all-flops" href=${linkWith({ flop: "", by: "" })}>All flops</a>`;
  return html`
    <div class="report-view" data-line=${isReady ? answer.data.line : null}>
      <${LineStrip} job=${job} line=${isWholeStudy ? withoutFigures(shownLine) : shownLine}
        start=${isWholeStudy ? html`<b class="flop-count">${counted(job.flops?.total ?? 0, "flop")}</b>` : undefined}
        footer=${route.flop ? allFlops : undefined} />
      <div class="toolbar row spread">
        <${Segmented} label="Rows" choices=${kinds.map(kind => [kind, Names[kind]])} value=${by}
          onChange=${kind => navigate({ by: kind, find: "", is: [], ...backToDeal(kind, line, possible) })} />
        ${isReady && html`<${CsvButtons} job=${job} query=${query} />`}
      </div>
      ${content()}
    </div>`;
}

/** The tree is the same on every flop, so a study's strip is read from any solved flop that lacks the line's cards. */
function flopWithLine(flops, route) {
  const dealt = wordsOf(lineOf(route.line, route.ahead)).filter(isCards);
  const fits = flop => flop.state === "done" && !cardsOf(flop.name).some(card => dealt.includes(card));
  return flops?.find(fits)?.name ?? null;
}

/** That one flop's frequencies and marks say nothing about the others. */
function withoutFigures(line) {
  const steps = line.steps.map(({ node, taken }) => {
    const { kind, player, pot, stack, actions, potShares, board } = node ?? {};
    return { taken, node: node && { kind, player, pot, stack, actions, potShares, board } };
  });
  return { ...line, steps };
}

function hasReport(kind, node, isWholeStudy) {
  if (kind === "flop") return isWholeStudy || (node.kind === "deal" && node.board === "");
  return node.board !== "" && node.kind === (kind === "card" ? "deal" : "decision");
}

function usualKind(possible) {
  return possible.includes("card") ? "card" : possible[0];
}

/** A report on a deal that the line has passed goes back to that deal. */
function backToDeal(kind, line, possible) {
  if (possible.includes(kind)) return {};
  const words = line.steps.map(step => step.taken);
  const index = words.findLastIndex(word => isCards(word) && cardsOf(word).length === CardsDealt[kind]);
  if (index < 0) return {};
  return { line: lineOf(words.slice(0, index)), ahead: lineOf(words.slice(index)) };
}

function CsvButtons({ job, query }) {
  const name = [stemOf(job.id), query.flop, ...wordsOf(query.line), `by-${query.by}`].filter(Boolean).join("-");
  const save = columns => download(jobPath(job.id, "report", { ...query, format: "csv", columns }), `${name}.csv`);
  return html`
    <div class="row">
      <button id="save-csv" onClick=${() => save("")}>Save CSV</button>
      <button id="save-pio-csv" onClick=${() => save("pio")}>CSV in PioViewer's columns</button>
    </div>`;
}
