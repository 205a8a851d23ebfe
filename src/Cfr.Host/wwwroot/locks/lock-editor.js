// Edits the strategy of some hands at a decision.
import { adjust, navigate } from "../app/route.js";
import { actionName, describeShares, ShareBar } from "../poker/actions.js";
import { isAmong } from "../poker/hands.js";
import { meanStrategy } from "../poker/means.js";
import { playerName } from "../poker/players.js";
import { Chip } from "../ui/controls.js";
import { capitalized, percent } from "../ui/format.js";
import { toggled } from "../ui/lists.js";
import { html, useState } from "../ui/preact.js";
import { clamp } from "../ui/scales.js";
import { apportion, areOfSameHands, useEdits, withPercent } from "./edits.js";
import { LeakPrice } from "./leak-price.js";
import { LockedSolve } from "./locked-solve.js";

/** @import { Route } from "../app/route.js" */
/** @import { ShownRange } from "../node/ranges.js" */
/** @import { View } from "../ui/preact.js" */
/** @import { Job, Node } from "../worker/types.js" */

/**
 * The hands that are edited are those that the grid is filtered by.
 * @param {object} props
 * @param {Job} props.job
 * @param {Route} props.route
 * @param {Node} props.node
 * @param {ShownRange} props.range With the edits so far.
 * @param {boolean} props.isStale Whether another node is being loaded.
 * @returns {View}
 */
export function LockEditor({ job, route, node, range, isStale }) {
  const { edits, setEdits } = useEdits(job, route.flop);
  const place = { line: node.line, player: node.player, hands: route.only };
  const chosen = range.hands.filter(hand => isAmong(hand, route.only));
  const percents = apportion(meanStrategy(chosen, node.actions.length).map(share => share ?? 0), 100);
  const solved = meanStrategy(chosen.map(hand => hand.unedited ?? hand), node.actions.length);
  const wholeRange = meanStrategy(range.hands, node.actions.length);

  function setPercent(index, typed) {
    if (typed === "" || isStale) return;
    const changed = withPercent(percents, index, clamp(Math.round(Number(typed)), 0, 100));
    const byWord = Object.fromEntries(node.actions.map((word, action) => [word, changed[action]]));
    const others = edits.filter(edit => !areOfSameHands(edit, place));
    setEdits([...others, { ...place, percents: byWord }]);
  }

  return html`
    <section class="card lock-editor stack" aria-label="Edit the strategy">
      <div class="row spread">
        <h3>Edit ${playerName(job, node.player)}'s strategy</h3>
        <button class="quiet" id="close-editor" onClick=${() => navigate({ edit: "", only: [] })}>Close</button>
      </div>
      <div class="row" id="edited-hands">
        ${route.only.map(entry => html`
          <${Chip} key=${entry} label=${capitalized(entry)}
            onRemove=${() => adjust({ only: toggled(route.only, entry) })} />`)}
        ${route.only.length === 0 && html`
          <span class="hint">This edits all hands. To edit only some, click their classes or their cells.</span>`}
      </div>
      ${chosen.length === 0
        ? html`<p class="hint">The range has none of these hands here.</p>`
        : html`<${Sliders} actions=${range.actions} percents=${percents} solved=${solved} onChange=${setPercent} />`}
      <div class="whole-range" title="How often the whole range takes each action, with the edits">
        <small class="hint">Whole range: ${describeShares(range.actions, wholeRange)}</small>
        <${ShareBar} actions=${range.actions} shares=${wholeRange} />
      </div>
      ${edits.length > 0 && html`
        <${EditList} job=${job} edits=${edits} setEdits=${setEdits} />
        <${LeakPrice} job=${job} flop=${route.flop} edits=${edits} />
        <${LockedSolve} job=${job} route=${route} edits=${edits} />`}
    </section>`;
}

function Sliders({ actions, percents, solved, onChange }) {
  return html`
    <div class="sliders">
      ${actions.map(({ index, word, name, colour }) => html`
        <div key=${word} style=${{ "--colour": colour }}>
          <button data-key="always ${word}" title="Always take this action" onClick=${() => onChange(index, "100")}>
            ${name}
          </button>
          <input type="range" min="0" max="100" aria-label="${name}, in percent" value=${percents[index]}
            onInput=${event => onChange(index, event.target.value)} />
          <${PercentField} name="percent ${word}" label="${name}, in percent" value=${percents[index]}
            onChange=${typed => onChange(index, typed)} />
          <small class="hint">was ${percent(solved[index], 0)}</small>
        </div>`)}
    </div>`;
}

/** A number is applied only once it is complete, since its first digit alone would shift the other actions. */
function PercentField({ name, label, value, onChange }) {
  const [typed, setTyped] = useState(null);
  function commit(event) {
    setTyped(null);
    onChange(event.target.value);
  }

  return html`
    <input type="number" min="0" max="100" name=${name} aria-label=${label} value=${typed ?? value}
      onInput=${event => setTyped(event.target.value)} onChange=${commit} onBlur=${() => setTyped(null)} />`;
}

function EditList({ job, edits, setEdits }) {
  return html`
    <h4>Edits</h4>
    <ul class="edits">
      ${edits.map(edit => {
        const taken = Object.entries(edit.percents).filter(([, share]) => share > 0);
        const where = edit.line ? `after ${edit.line}` : "at the first decision";
        const hands = capitalized(edit.hands.join(", ") || "all hands");
        return html`
          <li key="${edit.line} ${edit.hands}">
            <button class="edit" onClick=${() => navigate({ line: edit.line, ahead: "", only: edit.hands })}>
              <b>${hands}</b>: ${taken.map(([word, share]) => `${actionName(word)} ${share}%`).join(", ")}
              <small class="hint">${playerName(job, edit.player)} ${where}</small>
            </button>
            <button class="quiet" aria-label="Undo the edit of ${hands}"
              onClick=${() => setEdits(edits.filter(other => other !== edit))}>Undo</button>
          </li>`;
      })}
    </ul>`;
}
