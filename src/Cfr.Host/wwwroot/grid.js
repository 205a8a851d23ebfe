// The 13×13 grid, and the combos of one cell.
import { el } from "./dom.js";
import { chips, percent } from "./format.js";
import { actionName, faces, mean, mix, reachOf, tones } from "./poker.js";

const Side = 13, Steps = { ArrowLeft: [0, -1], ArrowRight: [0, 1], ArrowUp: [-1, 0], ArrowDown: [1, 0] };

// A class that gets here less often than this is drawn as absent.
export const Trace = 0.0005;

/** `measure` is strategy, value or equity. `look` hears of the class to show, and of whether it was chosen or only pointed at. */
export function grid(node, classes, measure, chosen, look) {
  const colours = tones(node.actions), present = classes.map(group => reachOf(group.hands) >= Trace);
  const figures = classes.map((group, i) => measure !== "strategy" && present[i] ? mean(group.hands, hand => hand[measure]) : null);
  const known = figures.filter(value => value != null), [least, most] = measure === "equity" ? [0, 1] : [Math.min(...known), Math.max(...known)];

  const cells = classes.map((group, i) => {
    const shares = node.actions.map((_, action) => mean(group.hands, hand => hand.probabilities[action])), value = figures[i];
    const text = value == null ? "" : measure === "equity" ? `${Math.round(100 * value)}%` : Math.abs(value) >= 100 ? value.toFixed(0) : value.toFixed(1);
    const spoken = !present[i] ? "not in the range" : text || node.actions.map((action, a) => `${actionName(action)} ${percent(shares[a])}`).join(", ");
    return el("div",
      {
        role: "gridcell", class: present[i] ? "cell" : "cell absent", "data-key": group.name, "aria-label": `${group.name}: ${spoken}`,
        "--reach": present[i] ? Math.min(1, reachOf(group.hands) / group.live) : 0,
        onfocus: () => choose(group), onpointerenter: () => look(group, false), onkeydown: event => step(event, i),
      },
      measure === "strategy" ? present[i] && mix(shares, colours) : value != null && mix([1], [{ class: "heat", "--size": most > least ? (value - least) / (most - least) : 0.5 }]),
      el("b", {}, group.name), el("small", {}, text));
  });

  function choose(group) {
    chosen = group;
    cells.forEach((cell, i) => [cell.tabIndex, cell.ariaSelected] = classes[i] === group ? [0, true] : [-1, false]);
    look(group, true);
  }

  function step(event, from) {
    if (!Steps[event.key]) return;
    event.preventDefault();
    const [row, column] = [Math.floor(from / Side), from % Side].map((place, axis) => Math.max(0, Math.min(Side - 1, place + Steps[event.key][axis])));
    cells[row * Side + column].focus();
  }

  choose(chosen);
  return el("div", { class: "grid", role: "grid", "aria-label": "Hands", onpointerleave: () => look(chosen, false) },
    Array.from({ length: Side }, (_, row) => el("div", { role: "row" }, cells.slice(row * Side, (row + 1) * Side))));
}

export function combos(node, group) {
  if (group.hands.length === 0) return el("p", { class: "hint" }, `${group.name} is not in the range.`);
  const colours = tones(node.actions), order = [...node.actions.keys()].reverse();
  return el("table", { class: "combos" },
    el("caption", {}, group.name, el("span", { class: "hint" }, " · under each action's share is its value")),
    el("thead", {}, el("tr", {},
      el("th", { class: "left" }, "Combo"), ["Reach", "Equity", "Value"].map(name => el("th", {}, name)),
      order.map(i => el("th", { ...colours[i], class: `toned ${colours[i].class}` }, actionName(node.actions[i]))))),
    el("tbody", {}, group.hands.map(hand => el("tr", { "data-hand": hand.hand },
      el("th", { class: "left", scope: "row" }, faces(hand.hand), mix(hand.probabilities, colours)),
      [hand.reach.toFixed(3), percent(hand.equity), chips(hand.value)].map(text => el("td", {}, text)),
      order.map(i => el("td", {}, percent(hand.probabilities[i]), el("small", {}, chips(hand.actionValues?.[i]))))))));
}
