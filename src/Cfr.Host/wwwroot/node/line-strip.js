// The strip of a solved job, which starts with its board.
import { Cards } from "../poker/cards.js";
import { playerName } from "../poker/line.js";
import { Strip } from "../poker/strip.js";
import { html } from "../ui/preact.js";

/**
 * @param {object} props
 * @param {import("../worker/types.js").Job} props.job
 * @param {import("./use-line.js").Line} props.line
 * @param {import("../ui/preact.js").View} [props.start] What stands in place of the board.
 * @param {import("../ui/preact.js").View} [props.footer] What stands below the board.
 * @returns {import("../ui/preact.js").View}
 */
export function LineStrip({ job, line, start, footer }) {
  const board = line.steps[0].node?.board;
  const shown = start ?? (board ? html`<${Cards} text=${board} look="faces" />` : null);
  return html`
    <${Strip} steps=${line.steps} position=${line.position} nameOf=${player => playerName(job, player)}
      onGo=${line.go} onTake=${line.take}>
      ${shown && html`
        <b class="step-name">Board</b>
        <div class="step-body">${shown}</div>
        ${footer ?? html`<small class="money">in ${job.chipUnit ?? job.unit}</small>`}`}
    <//>`;
}
