// Writes weights as a range that spot files and other solvers read.
import { AllCards, Ranks } from "./cards.js";
import { possibleCombos } from "./hands.js";

const WeightDigits = 7;
const LeastWeight = 1e-12;
const FewestInRun = 3;

// The lists of cells that a run such as TT-66 or A9s-A6s goes along.
const Sequences = [
  Ranks.map(rank => rank + rank),
  ...["s", "o"].flatMap(kind => Ranks.map((high, place) => Ranks.slice(place + 1).map(low => high + low + kind))),
];

/**
 * A cell stands for its combos where all of them have one weight.
 * @param {Record<string, number>} weights By combo, from 0 to 1.
 * @param {{ deck?: Set<string>, hasRuns?: boolean }} [options] Not every solver reads runs.
 * @returns {string}
 */
export function rangeText(weights, { deck = new Set(AllCards), hasRuns = false } = {}) {
  const entries = Sequences.flatMap(sequence => {
    const cells = sequence.map(name => cellWith(name, weights, deck));
    return (hasRuns ? joinRuns(cells) : cells).flatMap(entriesOf);
  });
  return entries.join(hasRuns ? ", " : ",");
}

/** `weight` is that of all the cell's combos, or null if they differ or it has none. */
function cellWith(name, weights, deck) {
  const combos = possibleCombos(name, deck).map(combo => ({ name: combo, weight: rounded(weights[combo] ?? 0) }));
  const isEven = combos.length > 0 && combos.every(combo => combo.weight === combos[0].weight);
  return { name, combos, weight: isEven ? combos[0].weight : null };
}

function joinRuns(cells) {
  const runs = [];
  for (const cell of cells) {
    const run = runs.at(-1);
    if (cell.weight > 0 && run?.[0].weight === cell.weight) run.push(cell);
    else runs.push([cell]);
  }
  return runs.flatMap(run => {
    return run.length < FewestInRun ? run : { name: `${run[0].name}-${run.at(-1).name}`, weight: run[0].weight };
  });
}

function entriesOf(cell) {
  const held = (cell.weight === null ? cell.combos : [cell]).filter(part => part.weight > 0);
  return held.map(({ name, weight }) => weight === 1 ? name : `${name}:${withoutExponent(weight)}`);
}

function rounded(weight) {
  return weight < LeastWeight ? 0 : Number(weight.toPrecision(WeightDigits));
}

function withoutExponent(weight) {
  const leadingZeros = -Math.floor(Math.log10(weight)) - 1;
  return weight.toFixed(leadingZeros + WeightDigits).replace(/0+$/, "");
}
