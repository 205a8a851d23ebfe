// Where the spot starts, and with what money.
import { CardPicker } from "../poker/card-picker.js";
import { AllCards, Cards, cardsOf, isInShortDeck } from "../poker/cards.js";
import { Checkbox, Segmented } from "../ui/controls.js";
import { toggled } from "../ui/lists.js";
import { html } from "../ui/preact.js";
import { changeForm } from "./draft.js";
import { Field, Remarks, Section } from "./field.js";
import { EveryHand, ExampleForm, Players } from "./form.js";

/** @import { View } from "../ui/preact.js" */
/** @import { Form } from "./form.js" */

const Starts = [
  ["board", "One board", "Solve one flop, turn or river"],
  ["flops", "Many flops", "Solve the same tree on many flops, and compare them in reports"],
  ["blinds", "Before the flop", "Solve heads-up play from the blinds"],
];
const FlopChoices = ["7", "25", "49", "95", "184", "all"];
const FlopCards = 3;
const MostBoardCards = 5;

/** @type {(props: { form: Form }) => View} */
export function StartSection({ form }) {
  const tools = html`
    <${Segmented} label="Start" choices=${Starts} value=${form.start} onChange=${start => changeStart(form, start)} />`;
  const cards = {
    board: html`<${Board} form=${form} />`,
    flops: html`<${Flops} form=${form} name="flops" label="Flops" />`,
    blinds: html`<${Flops} form=${form} name="dealtFlops" label="Flops to play (none are needed for push or fold)" />`,
  };
  return html`
    <${Section} title="Spot" name="start" tools=${tools}>
      <div class="start">
        <div class="stack">${cards[form.start]}</div>
        <div class="stack">
          <${Money} form=${form} />
          <${Checkbox} name="hasPrizes" checked=${Boolean(form.hasPrizes)}
            onChange=${hasPrizes => changePrizes(form, hasPrizes)}>Play for tournament prizes (ICM)<//>
        </div>
      </div>
      ${form.hasPrizes && html`<${Prizes} />`}
    <//>`;
}

/** The example's ranges are for a turn, so play before the flop starts from every hand in their place. */
function changeStart(form, start) {
  const keys = Players.map(player => `ranges.${player}`);
  const hasExampleRanges = keys.every(key => form[key] === ExampleForm[key]);
  const ranges = start === "blinds" && hasExampleRanges ? keys.map(key => [key, EveryHand]) : [];
  changeForm({ start, ...Object.fromEntries(ranges) });
}

/** The players' own stacks take the place of the effective one, and start as that. */
function changePrizes(form, hasPrizes) {
  const stacks = hasPrizes
    ? { oopStack: form.oopStack || form.stack, ipStack: form.ipStack || form.stack }
    : {};
  changeForm({ hasPrizes, ...stacks });
}

function Board({ form }) {
  const chosen = cardsOf(form.board);
  const deck = form.deck === "short" ? AllCards.filter(card => isInShortDeck(card) || chosen.includes(card)) : AllCards;
  const setBoard = cards => changeForm({ board: cards.join("") });
  function dealFlop() {
    const shuffled = deck.map(card => [Math.random(), card]).sort(([first], [second]) => first - second);
    setBoard(shuffled.slice(0, FlopCards).map(([, card]) => card));
  }

  return html`
    <div class="row spread board">
      <div id="board">
        ${chosen.length > 0
          ? html`<${Cards} text=${form.board} look="faces" />`
          : html`<span class="hint">Pick 3, 4 or 5 cards.</span>`}
      </div>
      <div class="row">
        <button type="button" class="quiet" onClick=${dealFlop}>Random flop</button>
        <button type="button" class="quiet" id="clear-board" onClick=${() => setBoard([])}>Clear</button>
      </div>
    </div>
    <${CardPicker} label="The board" available=${chosen.length < MostBoardCards ? deck : chosen} chosen=${chosen}
      onPick=${card => setBoard(toggled(chosen, card))} />
    <${Remarks} about=${["board"]} />`;
}

function Flops({ form, name, label }) {
  return html`
    <${Field} name=${name} about="flops" label=${label} isLong rows="4" placeholder="A number, or As9s6h:2.5, Ks5h4h">
      <div class="row presets">
        ${FlopChoices.map(choice => html`
          <button type="button" key=${choice} data-key="flops ${choice}" aria-pressed=${form[name] === choice}
            onClick=${() => changeForm({ [name]: form[name] === choice ? "" : choice })}>${choice}</button>`)}
      </div>
      <small class="hint">
        A number picks that many flops, weighted to represent all flops. You can also paste your own list, with or
        without weights.
      </small>
    <//>`;
}

function Money({ form }) {
  const isBeforeFlop = form.start === "blinds";
  const stackLabel = isBeforeFlop ? "Effective stack before the blinds" : "Effective stack";
  return html`
    <div class="fields">
      ${isBeforeFlop
        ? html`
          <${Field} name="smallBlind" about="blinds" sharesRemarks label="Small blind (IP)" inputmode="decimal" />
          <${Field} name="bigBlind" about="blinds" label="Big blind (OOP)" inputmode="decimal" />
          <${Field} name="ante" label="Ante from each player" placeholder="0" inputmode="decimal" />
          <${Field} name="deadMoney" about="pot" label="Dead money" placeholder="0" inputmode="decimal" />`
        : html`<${Field} name="pot" label="Pot" inputmode="decimal" />`}
      ${!form.hasPrizes && html`
        <${Field} name="stack" label=${stackLabel} inputmode="decimal" />
        <${Field} name="rake" label="Rake (%)" placeholder="0" inputmode="decimal" />
        <${Field} name="rake_cap" label="Rake cap" placeholder="none" inputmode="decimal" />`}
    </div>`;
}

function Prizes() {
  return html`
    <div class="fields prizes">
      <${Field} name="oopStack" about="icm.stacks" sharesRemarks label="OOP's stack" inputmode="decimal" />
      <${Field} name="ipStack" about="icm.stacks" sharesRemarks label="IP's stack" inputmode="decimal" />
      <${Field} name="otherStacks" about="icm.stacks" sharesRemarks label="Other stacks" placeholder="2400, 500" />
      <${Field} name="icm.payouts" label="Payouts, from first place" placeholder="50, 30, 20" />
      <${Field} name="icm.unit" label="Unit of the payouts" placeholder="optional" />
    </div>
    <${Remarks} about=${["icm", "icm.stacks"]} />`;
}
