// What the cells of the grid show of a solved range.
import { describeShares, stripes } from "../poker/actions.js";
import { solid } from "../poker/hand-grid.js";
import { CellNames, cellOf, isAmong, possibleCombos } from "../poker/hands.js";
import { meanOver, meanStrategy, totalReach } from "../poker/means.js";
import { playerColour } from "../poker/players.js";
import { combos, fixed } from "../ui/format.js";
import { clamp, colourAt } from "../ui/scales.js";

/** @import { Cell } from "../poker/hand-grid.js" */
/** @import { ShownRange } from "./ranges.js" */

// A cell with less than this share of the fullest cell's weight is drawn as empty.
const LeastVisibleShare = 0.001;

const HeatColours = ["--heat-low", "--heat", "--heat-high"];
const Compact = new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 3 });

/**
 * @typedef {object} Look
 * @property {string} measure "value", "equity", or anything else for the strategy.
 * @property {boolean} isFullHeight Otherwise a cell is as high as its weight, relative to that of the fullest.
 * @property {boolean} hasColumnPerCombo
 * @property {?(value: number) => string} writePrize Only a spot for prizes has it. The hands' prize equities differ
 *   only in their last digits, so each is shown as its excess over the lowest.
 * @property {string[]} only The classes and cells to show. All other hands are left out.
 */

/**
 * @param {ShownRange} range
 * @param {Look} look
 * @returns {Cell[]}
 */
export function rangeCells(range, look) {
  const handsByCell = Map.groupBy(range.hands, hand => cellOf(hand.hand));
  const cells = CellNames.map(name => {
    const hands = handsByCell.get(name) ?? [];
    const possible = possibleCombos(name, range.deck);
    return { hands, possible, weight: hands.length > 0 ? totalReach(hands) / possible.length : 0 };
  });
  const fullWeight = look.hasColumnPerCombo
    ? Math.max(...range.hands.map(hand => hand.reach))
    : Math.max(...cells.map(cell => cell.weight));
  const isVisible = weight => weight > 0 && weight >= LeastVisibleShare * fullWeight;
  const painter = painterOf(range, look, cells.filter(cell => isVisible(cell.weight)));

  function column(hands, places) {
    const weight = totalReach(hands) / places;
    if (!isVisible(weight)) return { height: 0, image: "none" };
    return { height: look.isFullHeight ? 1 : weight / fullWeight, image: painter.imageOf(hands) };
  }

  return cells.map(({ hands, possible, weight }) => {
    if (!isVisible(weight)) return { class: "absent", columns: [], description: "not in the range" };
    const shown = hands.filter(hand => isAmong(hand, look.only));
    if (shown.length === 0) {
      return { class: "filtered", columns: [column(hands, possible.length)], description: "filtered out" };
    }

    const isLocked = shown.some(hand => hand.locked);
    const columns = look.hasColumnPerCombo
      ? possible.map(combo => column(shown.filter(hand => hand.hand === combo), 1))
      : [column(shown, possible.length)];
    const text = painter.textOf(shown);
    const description = (text || painter.describe(shown)) + (isLocked ? ", locked" : "");
    return { class: isLocked ? "locked" : "", columns, text, description };
  });
}

/** A painter gives the image, the text and the description of some hands. */
function painterOf(range, look, visibleCells) {
  const plain = {
    imageOf: () => solid(playerColour(range.player)),
    textOf: () => "",
    describe: hands => `${combos(totalReach(hands))} combos`,
  };
  if (look.measure === "value" || look.measure === "equity") return { ...plain, ...heatPainter(look, visibleCells) };
  if (range.actions.length === 0) return plain;

  const sharesOf = hands => meanStrategy(hands, range.actions.length);
  const direction = look.hasColumnPerCombo ? "to top" : "to right";
  return {
    ...plain,
    imageOf: hands => stripes(range.actions, sharesOf(hands), direction),
    describe: hands => describeShares(range.actions, sharesOf(hands)),
  };
}

/** The colour shows where a figure lies between the least and the most. */
function heatPainter({ measure, writePrize }, visibleCells) {
  const figureOf = hands => meanOver(hands, hand => hand[measure]);
  const figures = visibleCells.map(cell => figureOf(cell.hands)).filter(figure => figure != null);
  const [least, most] = measure === "equity" ? [0, 1] : [Math.min(...figures), Math.max(...figures)];

  function imageOf(hands) {
    const figure = figureOf(hands);
    if (figure == null) return solid("var(--border)");
    const place = most > least ? clamp((figure - least) / (most - least), 0, 1) : 0.5;
    return solid(colourAt(place, HeatColours));
  }

  function textOf(hands) {
    const figure = figureOf(hands);
    if (figure == null) return "";
    if (measure === "equity") return `${Math.round(100 * figure)}%`;
    if (!writePrize) return shortValue(figure, Math.max(-least, most));
    const above = writePrize(figure - least);
    return above.startsWith("-") ? above : `+${above}`;
  }

  return { imageOf, textOf };
}

/** All cells have the decimals that suit the largest value. */
function shortValue(value, largest) {
  if (Math.abs(value) >= 1e6) return Compact.format(value);
  if (largest >= 1000) return fixed(value, 0);
  return fixed(value, largest >= 100 ? 1 : 2);
}
