// The strip of a solved job, which starts with its board.
import { Cards } from "../poker/cards.js";
import { playerName } from "../poker/players.js";
import { Strip } from "../poker/strip.js";
import { html } from "../ui/preact.js";

/** @import { View } from "../ui/preact.js" */
/** @import { Job } from "../worker/types.js" */
/** @import { Line } from "./use-line.js" */

/**
 * @param {object} props
 * @param {Job} props.job
 * @param {Line} props.line
 * @param {View} [props.start] What stands in place of the board.
 * @param {?string} [props.allFlopsLink] Where one flop of a study is shown, the link to the report on all of them.
 * @returns {View}
 */
export function LineStrip({ job, line, start, allFlopsLink }) {
  const board = line.steps[0].node?.board;
  const shown = start ?? (board ? html`<${Cards} text=${board} look="faces" />` : null);
  return html`
    <${Strip} steps=${line.steps} position=${line.position} nameOf=${player => playerName(job, player)}
      onGo=${line.go} onTake=${line.take}>
      ${shown && html`
        <b class="step-name">Board</b>
        <div class="step-body">${shown}</div>
        ${allFlopsLink
          ? html`<a class="money" id="all-flops" href=${allFlopsLink}>All flops</a>`
          : html`<small class="money">Amounts in ${job.chipUnit ?? job.unit}</small>`}`}
    <//>`;
}
