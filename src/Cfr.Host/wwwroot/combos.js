// The table of the combos of one class of hands.
import { el } from "./dom.js";
import { percent, worth } from "./format.js";
import { actionColours, actionName, cardElements, shareBar } from "./poker.js";

export function comboTable(job, node, handClass) {
  if (handClass.hands.length === 0) return el("p", { class: "hint" }, `${handClass.name} is not in the range.`);

  const colours = actionColours(node.actions);
  const hint = el("span", { class: "hint" }, " · under each action's share is its value");
  return el("table", { class: "combos" },
    el("caption", {}, handClass.name, hint),
    el("thead", {}, headerRow(node.actions, colours)),
    el("tbody", {}, handClass.hands.map(hand => comboRow(job, hand, colours))));
}

// In both kinds of row the actions are reversed, so that they stand in the order of the bars.

function headerRow(actions, colours) {
  const figureHeaders = ["Reach", "Equity", "Value"].map(name => el("th", {}, name));
  const actionHeaders = actions.map((action, index) => {
    const colour = colours[index];
    return el("th", { ...colour, class: `action-header ${colour.class}` }, actionName(action));
  });
  return el("tr", {}, el("th", { class: "left" }, "Combo"), figureHeaders, actionHeaders.reverse());
}

function comboRow(job, hand, colours) {
  const bar = shareBar(hand.probabilities, colours);
  const header = el("th", { class: "left", scope: "row" }, cardElements(hand.hand), bar);
  const figures = [hand.reach.toFixed(3), percent(hand.equity), worth(job, hand.value)];
  const figureCells = figures.map(text => el("td", {}, text));
  const actionCells = hand.probabilities.map((probability, action) => {
    const value = el("small", {}, worth(job, hand.actionValues?.[action]));
    return el("td", {}, percent(probability), value);
  });
  return el("tr", { "data-hand": hand.hand }, header, figureCells, actionCells.reverse());
}
