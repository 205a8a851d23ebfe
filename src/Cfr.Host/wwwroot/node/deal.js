// The choice of the cards that come next.
import { linkWith } from "../app/route.js";
import { CardPicker } from "../poker/card-picker.js";
import { Cards, cardsOf } from "../poker/cards.js";
import { arrowKeys } from "../ui/arrows.js";
import { html } from "../ui/preact.js";

/** @import { View } from "../ui/preact.js" */
/** @import { Job } from "../worker/types.js" */
/** @import { Line } from "./use-line.js" */

const onFlopKeyDown = arrowKeys("button");

/**
 * @param {{ job: Job, line: Line }} props
 * @returns {View}
 */
export function Deal({ job, line }) {
  const { node, position, steps } = line;
  const dealsFlop = job.dealtFlops && node.board === "";
  const taken = steps[position].taken ?? "";
  const onPick = cards => line.take(position, cards);
  const report = linkWith({ view: "reports", by: dealsFlop ? "flop" : "card" });

  return html`
    <section class="card deal stack">
      <div class="row spread">
        <h3>${dealsFlop ? "Deal a flop" : "Deal a card"}</h3>
        ${job.pot && html`<a id="compare" href=${report}>Compare all ${dealsFlop ? "flops" : "cards"}</a>`}
      </div>
      ${dealsFlop
        ? html`
          <div class="row flop-choices" role="group" aria-label="Flops to deal" onKeyDown=${onFlopKeyDown}>
            ${job.dealtFlops.map((flop, index) => html`
              <button key=${flop} data-key="flop ${flop}" aria-pressed=${flop === taken} tabindex=${index > 0 ? -1 : 0}
                onClick=${() => onPick(flop)}><${Cards} text=${flop} /></button>`)}
          </div>`
        : html`
          <${CardPicker} label="Cards to deal" available=${node.deck} chosen=${cardsOf(taken)} onPick=${onPick}
            takesFocus />`}
    </section>`;
}
