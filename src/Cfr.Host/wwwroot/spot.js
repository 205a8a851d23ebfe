// One node of a poker game, and the ways up and down the tree from it.
import { jobPath } from "./api.js";
import { breadcrumbs } from "./breadcrumbs.js";
import { classesOf, isInRange, rangeText, totalReach } from "./classes.js";
import { comboTable } from "./combos.js";
import { el, fill } from "./dom.js";
import { percent, worth } from "./format.js";
import { handGrid } from "./grid.js";
import { actionColours, actionName, cardElements, Ranks, Suits } from "./poker.js";
import { navigate, navigateToFlop } from "./route.js";

const MeasureNames = { strategy: "Strategy", value: "Value", equity: "Equity" };
const KindNames = { deal: "Before the next card", fold: "After a fold", showdown: "Showdown" };
const SpotPlayers = ["OOP", "IP"];
const AllCards = Suits.flatMap(suit => Ranks.map(rank => rank + suit));

const CopyLabel = "Copy range";
const CopiedMilliseconds = 1500;

export class SpotView {
  #container;
  #node;
  #job;
  #measure = "strategy";
  #selectedClassName;

  // The action whose cards are being chosen, and those chosen so far.
  #actionBeforeDeal;
  #pickedCards = [];

  constructor(container) {
    this.#container = container;
  }

  path(job, route) {
    const query = new URLSearchParams({ line: route.line });
    if (route.flop) query.set("flop", route.flop);
    return jobPath(job.id, `/node?${query}`);
  }

  show(node, job, route) {
    const isSameDeal = route.deal === this.#actionBeforeDeal;
    if (node === this.#node && isSameDeal) return;
    if (node.line !== this.#node?.line || !isSameDeal) this.#pickedCards = [];

    this.#node = node;
    this.#job = job;
    this.#actionBeforeDeal = route.deal;
    this.#draw();
  }

  #draw() {
    const node = this.#node;
    const toFlops = el("button", { "data-key": "flops", onclick: () => navigateToFlop(null) }, "All flops");
    const path = this.#job.kind === "study"
      ? el("div", { class: "row spread" }, breadcrumbs(node), toFlops)
      : breadcrumbs(node);
    fill(this.#container, path, node.kind === "decision" ? this.#decision() : this.#withoutDecision());
  }

  /** A deal, or an end of the hand. */
  #withoutDecision() {
    const node = this.#node;
    const ranges = node.ranges.map((range, index) => {
      const figures = [
        `${range.combos.toFixed(1)} combos`,
        `equity ${percent(range.equity)}`,
        `value ${worth(this.#job, range.value)}`,
      ];
      return el("p", {}, `${this.#playerName(index + 1)}: ${figures.join(" · ")}`);
    });
    return el("div", {},
      el("h3", {}, `${KindNames[node.kind]} `, cardElements(node.board)),
      el("p", { class: "hint" }, this.#potText()),
      ranges);
  }

  #playerName(player) {
    const isSpot = Boolean(this.#job.pot);
    return isSpot ? SpotPlayers[player - 1] : `Player ${player}`;
  }

  #potText() {
    return `Pot ${Number(this.#node.pot.toFixed(3))} ${this.#job.chipUnit ?? this.#job.unit}`;
  }

  #decision() {
    const node = this.#node;
    const classes = classesOf(node);
    const combos = el("div", { class: "scroll" });
    const grid = handGrid({
      node,
      classes,
      measure: this.#measure,
      isForPrizes: this.#job.potValue != null,
      selected: this.#classToSelect(classes),
      onSelect: handClass => {
        this.#selectedClassName = handClass.name;
      },
      onShow: handClass => fill(combos, comboTable(this.#job, node, handClass)),
    });

    const toolbar = el("div", { class: "row spread" }, this.#measureButtons(), copyRangeButton(classes));
    const left = el("div", {}, toolbar, grid);
    const right = el("div", {}, this.#summary(), this.#actionButtons(), this.#cardPicker(), combos);
    return el("div", { class: "node" }, left, right);
  }

  /** The selection stays from node to node while its class is in the range. */
  #classToSelect(classes) {
    const inRange = classes.filter(isInRange);
    const previous = inRange.find(handClass => handClass.name === this.#selectedClassName);
    return previous ?? inRange[0] ?? classes[0];
  }

  #summary() {
    const node = this.#node;
    const player = this.#playerName(node.player);
    const figures = [
      this.#potText(),
      `${totalReach(node.hands).toFixed(1)} combos`,
      `equity ${percent(node.equity)}`,
      `value ${worth(this.#job, node.value)}`,
    ];
    return el("div", {},
      el("h3", {}, `${player} to act `, cardElements(node.board)),
      el("p", { class: "hint" }, figures.join(" · ")));
  }

  #measureButtons() {
    const buttons = Object.entries(MeasureNames).map(([measure, name]) => {
      const attributes = {
        "data-key": measure,
        "aria-pressed": measure === this.#measure,
        onclick: () => this.#setMeasure(measure),
      };
      return el("button", attributes, name);
    });
    return el("div", { class: "row", role: "group", "aria-label": "View" }, buttons);
  }

  #setMeasure(measure) {
    this.#measure = measure;
    this.#draw();
  }

  /** The buttons are reversed, so that they stand in the order of the bars. */
  #actionButtons() {
    const colours = actionColours(this.#node.actions);
    const buttons = colours.map((colour, index) => this.#actionButton(index, colour));
    return el("div", { class: "choices", role: "group", "aria-label": "Actions" }, buttons.reverse());
  }

  #actionButton(index, colour) {
    const { line, actions, deals, frequencies } = this.#node;
    const action = actions[index];

    // `deals` has the number of cards between an action and the next decision, or null if no decision follows.
    const needsCards = deals[index] > 0;
    const route = needsCards ? { deal: action } : routeBelow(line, action);
    const attributes = {
      ...colour,
      "data-key": `action ${action}`,
      "aria-expanded": needsCards ? action === this.#actionBeforeDeal : null,
      onclick: () => navigate(route),
    };
    return el("button", attributes, actionName(action), el("b", {}, percent(frequencies[index])));
  }

  #cardPicker() {
    const { actions, deals, deck } = this.#node;
    const cardsNeeded = deals[actions.indexOf(this.#actionBeforeDeal)];
    if (!cardsNeeded) return null;
    if (this.#job.dealtFlops && !this.#node.board) return this.#flopPicker();

    const buttons = AllCards.map(card => {
      const attributes = {
        "data-key": `card ${card}`,
        disabled: !deck.includes(card) || this.#pickedCards.includes(card),
        onclick: () => this.#pickCard(card, cardsNeeded),
      };
      return el("button", attributes, cardElements(card));
    });
    const prompt = cardsNeeded > 1 ? `Deal ${cardsNeeded} cards ` : "Deal a card";
    return el("div", { role: "group", "aria-label": "Cards to deal" },
      el("p", { class: "hint" }, prompt, cardElements(this.#pickedCards.join(""))),
      el("div", { class: "deck" }, buttons));
  }

  /** A game that starts before the flop deals only its own flops. */
  #flopPicker() {
    const buttons = this.#job.dealtFlops.map(flop => {
      const onclick = () => navigate(routeBelow(this.#node.line, this.#actionBeforeDeal, flop));
      return el("button", { "data-key": `flop ${flop}`, onclick }, cardElements(flop));
    });
    return el("div", { role: "group", "aria-label": "Flops to deal" },
      el("p", { class: "hint" }, "Deal a flop"),
      el("div", { class: "row scroll" }, buttons));
  }

  #pickCard(card, cardsNeeded) {
    this.#pickedCards.push(card);
    if (this.#pickedCards.length === cardsNeeded) {
      navigate(routeBelow(this.#node.line, this.#actionBeforeDeal, this.#pickedCards.join("")));
    } else {
      this.#draw();
    }
  }
}

function routeBelow(line, ...steps) {
  return { line: [line, ...steps].join(" ").trim(), deal: null };
}

function copyRangeButton(classes) {
  const onclick = event => copyRange(rangeText(classes), event.target);
  return el("button", { "data-key": "copy", onclick }, CopyLabel);
}

async function copyRange(text, button) {
  try {
    await navigator.clipboard.writeText(text);
    button.textContent = "Copied";
    setTimeout(() => button.replaceChildren(CopyLabel), CopiedMilliseconds);
  } catch {
    // Browsers deny the clipboard to pages on plain http beyond loopback, so the text is offered for copying by hand.
    const field = el("input", { readonly: true, value: text, "aria-label": "The range, to copy" });
    button.replaceWith(field);
    field.focus();
    field.select();
  }
}
