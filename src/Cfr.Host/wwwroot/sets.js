// The table of information sets. The worker searches and pages, so the size of the game does not matter here.
import { jobPath } from "./api.js";
import { debounced, el, fill } from "./dom.js";
import { count, LeastVisibleShare, percent } from "./format.js";

const PageSize = 50;
const SearchDelayMilliseconds = 150;

// The number of classes .colour0, .colour1 and so on in the style sheet.
const ColourCount = 4;

// A set with more actions than this shows only those that are played.
const MostActionsInFull = 8;

export class SetsView {
  #container;
  #onPathChange;
  #shownAnswer;
  #page = 0;
  #search = el("input", {
    type: "search",
    placeholder: "Search by name or number",
    "aria-label": "Search information sets",
    size: 28,
  });
  #pageLabel = el("span", { class: "hint", role: "status" });
  #previous = el("button", {}, "Previous");
  #next = el("button", {}, "Next");
  #results = el("div", { class: "scroll" });

  constructor(container, onPathChange) {
    this.#container = container;
    this.#onPathChange = onPathChange;
    this.#search.addEventListener("input", debounced(() => this.#startSearch(), SearchDelayMilliseconds));
    this.#previous.addEventListener("click", () => this.#goToPage(this.#page - 1));
    this.#next.addEventListener("click", () => this.#goToPage(this.#page + 1));
  }

  path(job) {
    const query = new URLSearchParams({ search: this.#search.value, skip: this.#page * PageSize, take: PageSize });
    return jobPath(job.id, `/infosets?${query}`);
  }

  show(answer) {
    if (answer === this.#shownAnswer) return;
    this.#shownAnswer = answer;
    if (!this.#results.isConnected) this.#attach();

    const start = this.#page * PageSize;
    const end = start + answer.infosets.length;
    const isEmpty = end === start;
    this.#pageLabel.textContent = isEmpty ? "" : `${count(start + 1)}–${count(end)} of ${count(answer.total)}`;
    this.#previous.disabled = start === 0;
    this.#next.disabled = end >= answer.total;
    fill(this.#results, isEmpty ? el("p", { class: "blank" }, "No information set matches.") : setTable(answer));
  }

  #attach() {
    const paging = el("div", { class: "row" }, this.#pageLabel, this.#previous, this.#next);
    const controls = el("div", { class: "row spread" }, this.#search, paging);
    fill(this.#container, controls, this.#results);
  }

  #startSearch() {
    // Another view may have replaced this one during the delay.
    if (this.#search.isConnected) this.#goToPage(0);
  }

  #goToPage(page) {
    this.#page = Math.max(0, page);
    this.#onPathChange();
  }
}

function setTable({ infosets, players }) {
  const headers = ["Player", "Set", "Name", "Strategy"].map(name => el("th", { class: "left" }, name));
  return el("table", { class: "sets" },
    el("thead", {}, el("tr", {}, headers)),
    el("tbody", {}, infosets.map(set => setRow(set, players))));
}

function setRow(set, players) {
  const player = players[set.player - 1] || set.player;
  const contents = [player, set.number, set.name, strategyOf(set)];
  return el("tr", {}, contents.map(content => el("td", { class: "left" }, content)));
}

/** A bar of the actions' shares, and its legend. */
function strategyOf(set) {
  let actions = set.actions.map((name, index) => ({
    name: name || `#${index + 1}`,
    share: set.probabilities[index],
    colour: `colour${index % ColourCount}`,
  }));
  if (actions.length > MostActionsInFull) actions = actions.filter(action => action.share >= LeastVisibleShare);

  const segments = [];
  const labels = [];
  for (const { name, share, colour } of actions) {
    segments.push(el("div", { class: colour, "--share": share, title: name }));
    labels.push(el("span", { class: colour }, `${name} ${percent(share)}`));
  }
  return [el("div", { class: "share-bar" }, segments), el("div", { class: "legend" }, labels)];
}
