// A range, as a grid to paint and as a text to type or paste.
import { AllCards, isInShortDeck } from "../poker/cards.js";
import { cellAt, HandGrid, solid } from "../poker/hand-grid.js";
import { CellNames, possibleCombos } from "../poker/hands.js";
import { playerColour, spotPlayerName } from "../poker/players.js";
import { combos, percent } from "../ui/format.js";
import { sumOf } from "../ui/lists.js";
import { html, useMemo, useRef, useState } from "../ui/preact.js";
import { changeForm } from "./draft.js";
import { Field } from "./field.js";
import { EveryHand, Players } from "./form.js";
import { usePaintedRange } from "./use-painted-range.js";

/** @import { View } from "../ui/preact.js" */
/** @import { Form } from "./form.js" */

const FullDeck = new Set(AllCards);
const ShortDeck = new Set(AllCards.filter(isInShortDeck));
const BrushChoices = [25, 50, 75, 100];

/**
 * @param {{ form: Form, player: number }} props
 * @returns {View}
 */
export function RangePainter({ form, player }) {
  const name = `ranges.${Players[player - 1]}`;
  const text = form[name] ?? "";
  const setText = range => changeForm({ [name]: range });
  const deck = form.deck === "short" ? ShortDeck : FullDeck;
  const [brush, setBrush] = useState(100);
  const [current, setCurrent] = useState("");
  const { weights, canPaint, hasWeight, paint } = usePaintedRange(text, deck, setText);

  // The weight that the stroke under way paints. It is 0 if the stroke began on a cell that had the brush's weight.
  const stroke = useRef(null);

  function press(cell) {
    if (!cell || !canPaint) return null;
    const weight = hasWeight(cell, brush / 100) ? 0 : brush / 100;
    setCurrent(cell);
    paint(cell, weight);
    return weight;
  }

  function onPointerDown(event) {
    if (event.button !== 0) return;

    // A touch would otherwise send all its events to the cell where it began.
    event.target.releasePointerCapture(event.pointerId);
    stroke.current = press(cellAt(event));
  }

  function onPointerOver(event) {
    if (event.buttons !== 1) stroke.current = null;
    if (stroke.current !== null && cellAt(event)) paint(cellAt(event), stroke.current);
  }

  const cells = useMemo(() => CellNames.map(cell => cellOfWeights(cell, weights, deck, player)), [weights, deck]);
  const held = sumOf(cells, cell => cell.weight);
  const allCombos = deck.size * (deck.size - 1) / 2;
  const whose = spotPlayerName(player);
  return html`
    <div class="painter stack" data-player=${player} aria-busy=${!canPaint}>
      <div class="row spread">
        <h3>${whose} <span class="hint size">${combos(held)} combos, ${percent(held / allCombos)}</span></h3>
        <div class="row">
          <button type="button" class="quiet" onClick=${() => setText(EveryHand)}>All</button>
          <button type="button" class="quiet" data-key="clear" onClick=${() => setText("")}>Clear</button>
        </div>
      </div>
      <${HandGrid} label="${whose}'s range" cells=${cells} current=${current} onPress=${press}
        onPointerDown=${onPointerDown} onPointerOver=${onPointerOver} onPointerUp=${() => stroke.current = null} />
      <${Brush} whose=${whose} brush=${brush} onChange=${setBrush} />
      <${Field} name=${name} label="${whose}'s range as text. Type it, or paste it from any solver." isLong rows="2" />
    </div>`;
}

function cellOfWeights(cell, weights, deck, player) {
  const ofCombos = possibleCombos(cell, deck).map(combo => weights[combo] ?? 0);
  const weight = sumOf(ofCombos);
  if (weight === 0) return { weight, class: "absent", columns: [], description: "not in the range" };

  const share = weight / ofCombos.length;
  const heights = new Set(ofCombos).size === 1 ? [share] : ofCombos;
  const columns = heights.map(height => ({ height, image: solid(playerColour(player)) }));
  return { weight, columns, text: share < 1 ? percent(share, 0) : "", description: percent(share, 0) };
}

function Brush({ whose, brush, onChange }) {
  return html`
    <div class="row brush">
      <span class="hint">Weight to paint</span>
      <input type="range" min="1" max="100" class="grow" aria-label="The weight to paint ${whose}'s range with"
        value=${brush} onInput=${event => onChange(Number(event.target.value))} />
      <b>${brush}%</b>
      <div class="row presets">
        ${BrushChoices.map(choice => html`
          <button type="button" key=${choice} data-key="brush ${choice}" aria-pressed=${choice === brush}
            onClick=${() => onChange(choice)}>${choice}</button>`)}
      </div>
    </div>`;
}
