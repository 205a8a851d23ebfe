// Reports on the line in the strip: by flop, by next card, or by class of hands.
import { adjust, isWholeStudy, linkWith, navigate } from "../app/route.js";
import { stemOf } from "../jobs/names.js";
import { LineStrip } from "../node/line-strip.js";
import { useLine } from "../node/use-line.js";
import { cardsOf, isCards } from "../poker/cards.js";
import { lineOf, splitLine, wordsOf } from "../poker/line.js";
import { Blank, Problem, Segmented } from "../ui/controls.js";
import { counted } from "../ui/format.js";
import { html } from "../ui/preact.js";
import { jobPath } from "../worker/api.js";
import { download } from "../worker/download.js";
import { useAnswer } from "../worker/use-answer.js";
import { Report } from "./report.js";

/** @import { Route } from "../app/route.js" */
/** @import { View } from "../ui/preact.js" */
/** @import { Job, Step } from "../worker/types.js" */

const Names = { flop: "Flops", card: "Next cards", hand: "Hand classes" };
const CardsDealt = { flop: 3, card: 1 };

const WhyNoReport = {
  flop: "Click the actions above until the flop is about to be dealt.",
  card: "Click the actions above until a turn or a river is about to be dealt.",
  hand: "Click the actions above until a player is to act on the flop or later.",
};

/**
 * @typedef {object} Place Where in the game a report is, which its own fields do not tell.
 * @property {string} board It is empty over all the flops of a study.
 * @property {Step} node The end of the line.
 * @property {string} flop For a study, a solved flop that has the line.
 */

/**
 * @param {{ job: Job, route: Route }} props
 * @returns {View}
 */
export function ReportView({ job, route }) {
  const hasAllFlops = isWholeStudy(job, route);
  const flops = useAnswer(hasAllFlops ? jobPath(job.id, "flops") : null, job);
  const flop = hasAllFlops ? flopWithLine(flops.data, route) : route.flop;
  const line = useLine(job, flop, route);

  const kinds = hasAllFlops || job.dealtFlops?.length > 0 ? ["flop", "card", "hand"] : ["card", "hand"];
  const possible = line.isCurrent ? kinds.filter(kind => hasReport(kind, line.node, hasAllFlops)) : [];
  const by = kinds.includes(route.by) ? route.by : usualKind(possible) ?? kinds[0];
  const query = { line: route.line, by, flop: route.flop };
  const answer = useAnswer(possible.includes(by) ? jobPath(job.id, "report", query) : null, job);

  const stripLine = resettingKind(hasAllFlops ? withoutFigures(line) : line);
  const error = flops.error ?? line.error ?? answer.error;
  const isReady = line.isCurrent && answer.isCurrent;

  function content() {
    if (isReady) {
      const board = hasAllFlops ? "" : line.node.board;
      const place = { board, flop, node: line.node };
      return html`<${Report} key=${by} job=${job} route=${route} report=${answer.data} place=${place} />`;
    }
    if (error) return html`<${Blank}><${Problem} message=${error} /><//>`;
    if (flops.data && flop === null) return html`<${Blank}>No flop with this line is solved yet.<//>`;
    return html`<${Blank}>${line.isCurrent && !possible.includes(by) ? WhyNoReport[by] : "Loading…"}<//>`;
  }

  return html`
    <div class="report-view" data-line=${isReady ? answer.data.line : null}>
      <${LineStrip} job=${job} line=${stripLine}
        start=${hasAllFlops ? html`<b class="flop-count">${counted(job.flops?.total ?? 0, "flop")}</b>` : undefined}
        allFlopsLink=${route.flop && linkWith({ flop: "", by: "" })} />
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

/** The kind of report that was chosen at one node may not exist at the next, so each move goes back to the default. */
function resettingKind(line) {
  const thenReset = move => (...where) => {
    move(...where);
    adjust({ by: "" });
  };
  return { ...line, go: thenReset(line.go), take: thenReset(line.take) };
}

/** That one flop's frequencies and marks say nothing about the others. */
function withoutFigures(line) {
  const steps = line.steps.map(({ node, taken }) => {
    const { kind, player, pot, stack, actions, potShares, board } = node ?? {};
    return { taken, node: node && { kind, player, pot, stack, actions, potShares, board } };
  });
  return { ...line, steps };
}

function hasReport(kind, node, hasAllFlops) {
  if (kind === "flop") return hasAllFlops || (node.kind === "deal" && node.board === "");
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
  return index < 0 ? {} : splitLine(words, index);
}

function CsvButtons({ job, query }) {
  const name = [stemOf(job.id), query.flop, ...wordsOf(query.line), `by-${query.by}`].filter(Boolean).join("-");
  const save = columns => download(jobPath(job.id, "report", { ...query, format: "csv", columns }), `${name}.csv`);
  return html`
    <div class="row">
      <button id="save-csv" onClick=${() => save("")}>Save CSV</button>
      <button id="save-pio-csv" onClick=${() => save("pio")}>Save CSV with PioViewer's columns</button>
    </div>`;
}
