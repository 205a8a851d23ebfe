// The table of a study's flops, each of which leads to its nodes once it is solved.
import { jobPath } from "./api.js";
import { el, fillIfChanged } from "./dom.js";
import { count, exploitability, figure, Missing } from "./format.js";
import { cardElements } from "./poker.js";
import { navigateToFlop } from "./route.js";

const Headers = ["Flop", "Weight", "State", "Iterations", "Exploitability"];

export class FlopsView {
  #container;
  #table = el("div", { class: "scroll" });

  constructor(container) {
    this.#container = container;
  }

  path(job) {
    return jobPath(job.id, "/flops");
  }

  show(flops, job) {
    if (!this.#table.isConnected) this.#container.replaceChildren(this.#table);
    fillIfChanged(this.#table, flops, () => flopTable(flops, job));
  }
}

function flopTable(flops, job) {
  const headers = Headers.map(name => el("th", { class: "left" }, name));
  return el("table", { class: "flops" },
    el("thead", {}, el("tr", {}, headers)),
    el("tbody", {}, flops.map(flop => flopRow(flop, job))));
}

function flopRow(flop, job) {
  const attributes = {
    "data-key": `flop ${flop.name}`,
    disabled: flop.state !== "done",
    onclick: () => navigateToFlop(flop.name),
  };
  const contents = [
    el("button", attributes, cardElements(flop.name)),
    figure(flop.weight),
    flop.error ? el("span", { class: "error" }, flop.error) : flop.state,
    count(flop.iterations),
    flop.exploitability == null ? Missing : exploitability(job, flop.exploitability),
  ];
  return el("tr", {}, contents.map(content => el("td", { class: "left" }, content)));
}
