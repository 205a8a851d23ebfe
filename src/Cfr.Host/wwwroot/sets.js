// The table of information sets. The worker searches and pages, so the size of the game does not matter here.
import { jobPath } from "./api.js";
import { debounced, el, fill } from "./dom.js";
import { count, percent } from "./format.js";

const PageSize = 50, Tones = 4, MostNamed = 8;

export class SetsView {
  #box;
  #shown;
  #page = 0;
  #search = el("input", { type: "search", placeholder: "Search by name or number", "aria-label": "Search information sets", size: 28 });
  #range = el("span", { class: "hint", role: "status" });
  #previous = el("button", {}, "Previous");
  #next = el("button", {}, "Next");
  #table = el("div", { class: "scroll" });

  constructor(box, changed) {
    const turnTo = page => {
      this.#page = Math.max(0, page);
      changed();
    };
    this.#box = box;
    this.#search.addEventListener("input", debounced(() => this.#search.isConnected && turnTo(0), 150));
    this.#previous.addEventListener("click", () => turnTo(this.#page - 1));
    this.#next.addEventListener("click", () => turnTo(this.#page + 1));
  }

  path(job) {
    return jobPath(job.id, `/infosets?${new URLSearchParams({ search: this.#search.value, skip: this.#page * PageSize, take: PageSize })}`);
  }

  show(answer) {
    if (answer === this.#shown) return;
    this.#shown = answer;
    if (!this.#table.isConnected) fill(this.#box, el("div", { class: "row spread" }, this.#search, el("div", { class: "row" }, this.#range, this.#previous, this.#next)), this.#table);
    const first = this.#page * PageSize, end = first + answer.infosets.length;
    this.#range.textContent = end > first ? `${count(first + 1)}–${count(end)} of ${count(answer.total)}` : "";
    this.#previous.disabled = first === 0;
    this.#next.disabled = end >= answer.total;
    fill(this.#table, end === first ? el("p", { class: "blank" }, "No information set matches.") : el("table", { class: "sets" },
      el("thead", {}, el("tr", {}, ["Player", "Set", "Name", "Strategy"].map(name => el("th", { class: "left" }, name)))),
      el("tbody", {}, answer.infosets.map(set => row(set, answer.players)))));
  }
}

function row(set, players) {
  const plays = set.actions.map((action, i) => ({ name: action || `#${i + 1}`, share: set.probabilities[i], tone: `tone${i % Tones}` }));
  const named = plays.length > MostNamed ? plays.filter(play => play.share >= 0.0005) : plays;
  const bar = el("div", { class: "mix" }, named.map(play => el("div", { class: play.tone, "--share": play.share, title: play.name })));
  const names = el("div", { class: "plays" }, named.map(play => el("span", { class: play.tone }, `${play.name} ${percent(play.share)}`)));
  return el("tr", {}, [players[set.player - 1] || set.player, set.number, set.name, [bar, names]].map(content => el("td", { class: "left" }, content)));
}
