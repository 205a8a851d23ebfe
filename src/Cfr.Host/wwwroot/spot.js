// One node of a poker game, and the ways up and down the tree from it.
import { jobPath } from "./api.js";
import { el, fill } from "./dom.js";
import { chips, percent } from "./format.js";
import { combos, grid, Trace } from "./grid.js";
import { go } from "./place.js";
import { actionName, classesOf, faces, isCards, Ranks, rangeText, reachOf, Suits, tones } from "./poker.js";

const Measures = { strategy: "Strategy", value: "Value", equity: "Equity" };

export class SpotView {
  #box;
  #node;
  #job;
  #deal;
  #cell;
  #measure = "strategy";
  #picked = [];

  constructor(box) {
    this.#box = box;
  }

  path(job, place) {
    return jobPath(job.id, `/node?${new URLSearchParams({ line: place.line })}`);
  }

  show(node, job, place) {
    if (node === this.#node && place.deal === this.#deal) return;
    if (node.line !== this.#node?.line || place.deal !== this.#deal) this.#picked = [];
    [this.#node, this.#job, this.#deal] = [node, job, place.deal];
    this.#draw();
  }

  #draw() {
    const node = this.#node, classes = classesOf(node), detail = el("div", { class: "scroll" });
    const held = classes.filter(group => reachOf(group.hands) >= Trace), chosen = held.find(group => group.name === this.#cell) ?? held[0] ?? classes[0];
    const hands = grid(node, classes, this.#measure, chosen, (group, stays) => {
      if (stays) this.#cell = group.name;
      fill(detail, combos(node, group));
    });
    const who = this.#job.pot ? ["OOP", "IP"][node.player - 1] : `Player ${node.player}`;
    fill(this.#box, this.#trail(), el("div", { class: "node" },
      el("div", {}, el("div", { class: "row spread" }, this.#measures(), copier(classes)), hands),
      el("div", {},
        el("div", {},
          el("h3", {}, `${who} to act `, faces(node.board)),
          el("p", { class: "hint" }, `Pot ${Number(node.pot.toFixed(2))} ${this.#job.unit} · ${reachOf(node.hands).toFixed(1)} combos · equity ${percent(node.equity)} · value ${chips(node.value)}`)),
        this.#choices(), this.#picker(), detail)));
  }

  #trail() {
    const { line, board } = this.#node, words = line.split(" ").filter(Boolean), start = board.slice(0, board.length - words.filter(isCards).join("").length);
    const crumb = (taken, content) => {
      // After an action that ends a round there is no decision to show, only the choice of a card.
      const place = isCards(words[taken]) && taken > 0 ? { line: words.slice(0, taken - 1).join(" "), deal: words[taken - 1] } : { line: words.slice(0, taken).join(" "), deal: null };
      const last = taken === words.length;
      return el("li", {}, el("button", { "data-key": `crumb ${taken}`, "data-home": last, "aria-current": last, onclick: () => go(place) }, content));
    };
    return el("ol", { class: "trail", "aria-label": "Line" }, crumb(0, start ? faces(start) : "Start"), words.map((word, i) => crumb(i + 1, isCards(word) ? faces(word) : actionName(word))));
  }

  #measures() {
    return el("div", { class: "row", role: "group", "aria-label": "View" }, Object.entries(Measures).map(([measure, name]) => el("button", {
      "data-key": measure,
      "aria-pressed": measure === this.#measure,
      onclick: () => {
        this.#measure = measure;
        this.#draw();
      },
    }, name)));
  }

  #choices() {
    const { line, actions, deals, frequencies } = this.#node, colours = tones(actions);
    return el("div", { class: "choices", role: "group", "aria-label": "Actions" }, actions.map((action, i) => el("button", {
      ...colours[i],
      "data-key": `action ${action}`,
      "aria-expanded": deals[i] > 0 ? action === this.#deal : null,
      disabled: deals[i] === null,
      title: deals[i] === null ? "This ends the betting" : null,
      onclick: () => go(deals[i] > 0 ? { deal: action } : { line: `${line} ${action}`.trim(), deal: null }),
    }, actionName(action), el("b", {}, percent(frequencies[i])))).reverse());
  }

  #picker() {
    const { line, actions, deals, deck } = this.#node, wanted = deals[actions.indexOf(this.#deal)];
    if (!wanted) return null;
    const pick = card => {
      this.#picked.push(card);
      if (this.#picked.length === wanted) go({ line: `${line} ${this.#deal} ${this.#picked.join("")}`.trim(), deal: null });
      else this.#draw();
    };
    const cards = Suits.flatMap(suit => Ranks.map(rank => rank + suit));
    return el("div", { role: "group", "aria-label": "Cards to deal" },
      el("p", { class: "hint" }, wanted > 1 ? `Deal ${wanted} cards ` : "Deal a card", faces(this.#picked.join(""))),
      el("div", { class: "deck" }, cards.map(card => el("button", { "data-key": `card ${card}`, disabled: !deck.includes(card) || this.#picked.includes(card), onclick: () => pick(card) }, faces(card)))));
  }
}

/** Browsers keep the clipboard from pages on plain http beyond loopback, and there the text is offered for copying by hand. */
function copier(classes) {
  return el("button", {
    "data-key": "copy",
    onclick: async ({ target }) => {
      try {
        await navigator.clipboard.writeText(rangeText(classes));
        target.textContent = "Copied";
        setTimeout(() => target.textContent = "Copy range", 1500);
      } catch {
        const field = el("input", { readonly: true, value: rangeText(classes), "aria-label": "The range, to copy" });
        target.replaceWith(field);
        field.focus();
        field.select();
      }
    },
  }, "Copy range");
}
