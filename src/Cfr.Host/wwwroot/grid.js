// The 13×13 grid of the classes of hands.
import { isInRange, meanByReach, totalReach } from "./classes.js";
import { el } from "./dom.js";
import { percent } from "./format.js";
import { actionColours, actionName, Ranks, shareBar } from "./poker.js";

const Side = Ranks.length;

const StepsByKey = {
  ArrowLeft: { rows: 0, columns: -1 },
  ArrowRight: { rows: 0, columns: 1 },
  ArrowUp: { rows: -1, columns: 0 },
  ArrowDown: { rows: 1, columns: 0 },
};

/**
 * `measure` is "strategy", "value" or "equity", and `selected` the class to select at first. `onSelect` is called with
 * each class that is selected, and `onShow` with each whose combos should be shown: the one under the pointer, or else
 * the selected one. With `isForPrizes`, values are shown above the least, since whole prize equities look all alike.
 */
export function handGrid({ node, classes, measure, isForPrizes, selected, onSelect, onShow }) {
  const contents = measure === "strategy"
    ? strategyContents(node, classes)
    : figureContents(node, classes, measure, isForPrizes && measure === "value");
  const cells = classes.map((handClass, index) => {
    const cell = createCell(handClass, contents[index]);
    cell.addEventListener("focus", () => select(handClass));
    cell.addEventListener("pointerenter", () => onShow(handClass));
    cell.addEventListener("keydown", event => moveFocus(event, cells, index));
    return cell;
  });

  function select(handClass) {
    selected = handClass;
    for (const [index, cell] of cells.entries()) {
      // The Tab key stops at the selected cell only.
      const isSelected = classes[index] === handClass;
      cell.tabIndex = isSelected ? 0 : -1;
      cell.ariaSelected = isSelected;
    }
    onSelect(handClass);
    onShow(handClass);
  }

  select(selected);
  const rows = Ranks.map((_, row) => el("div", { role: "row" }, cells.slice(row * Side, (row + 1) * Side)));
  const attributes = { class: "grid", role: "grid", "aria-label": "Hands", onpointerleave: () => onShow(selected) };
  return el("div", attributes, rows);
}

/** `description` is what a screen reader says after the name of the class. */
function createCell(handClass, { background, text, description }) {
  const inRange = isInRange(handClass);
  const attributes = {
    role: "gridcell",
    class: inRange ? "cell" : "cell absent",
    "data-key": handClass.name,
    "aria-label": `${handClass.name}: ${inRange ? description : "not in the range"}`,
    "--reach": inRange ? Math.min(1, totalReach(handClass.hands) / handClass.possibleCombos) : 0,
  };
  return el("div", attributes, background, el("b", {}, handClass.name), el("small", {}, text));
}

function strategyContents(node, classes) {
  const colours = actionColours(node.actions);
  return classes.map(handClass => {
    const shares = actionShares(node, handClass);
    const background = isInRange(handClass) ? shareBar(shares, colours) : null;
    return { background, text: "", description: describeStrategy(node, shares) };
  });
}

/** Each class's value or equity, on a colour that shows where it lies between the least and the most. */
function figureContents(node, classes, measure, isAboveLeast) {
  const figureOf = handClass => isInRange(handClass) ? meanByReach(handClass.hands, hand => hand[measure]) : null;
  const figures = classes.map(figureOf);
  const known = figures.filter(figure => figure != null);
  const least = measure === "equity" ? 0 : Math.min(...known);
  const most = measure === "equity" ? 1 : Math.max(...known);

  return classes.map((handClass, index) => {
    const figure = figures[index];
    if (figure == null) {
      return { background: null, text: "", description: describeStrategy(node, actionShares(node, handClass)) };
    }
    const shade = most > least ? (figure - least) / (most - least) : 0.5;
    const background = shareBar([1], [{ class: "heat", "--shade": shade }]);
    const text = isAboveLeast ? `+${Number((figure - least).toPrecision(2))}` : shortFigure(figure, measure);
    return { background, text, description: text };
  });
}

function shortFigure(figure, measure) {
  if (measure === "equity") return `${Math.round(100 * figure)}%`;
  const size = Math.abs(figure);
  const decimals = size >= 100 ? 0 : size >= 10 ? 1 : 2;
  return figure.toFixed(decimals);
}

function actionShares(node, handClass) {
  return node.actions.map((_, action) => meanByReach(handClass.hands, hand => hand.probabilities[action]));
}

function describeStrategy(node, shares) {
  return node.actions.map((action, index) => `${actionName(action)} ${percent(shares[index])}`).join(", ");
}

function moveFocus(event, cells, from) {
  const step = StepsByKey[event.key];
  if (!step) return;
  event.preventDefault();
  const row = clampToGrid(Math.floor(from / Side) + step.rows);
  const column = clampToGrid(from % Side + step.columns);
  cells[row * Side + column].focus();
}

function clampToGrid(position) {
  return Math.max(0, Math.min(Side - 1, position));
}
