// The classes of made hands and of draws in a range, which filter the grid.
import { ShareBar } from "../poker/actions.js";
import { isAmong } from "../poker/hands.js";
import { meanStrategy, totalWeight } from "../poker/means.js";
import { playerColour } from "../poker/players.js";
import { arrowKeys } from "../ui/arrows.js";
import { capitalized, percent } from "../ui/format.js";
import { html, useMemo } from "../ui/preact.js";

/** @import { View } from "../ui/preact.js" */
/** @import { ShownRange } from "./ranges.js" */

const MadeClasses = [
  "straight flush", "quads", "full house", "flush", "straight", "set", "trips", "two pair", "overpair", "top pair",
  "underpair", "second pair", "third pair", "low pair", "ace high", "king high", "nothing",
];
const Groups = [
  { key: "made", title: "Made hands", names: MadeClasses },
  { key: "draws", title: "Draws", names: ["flush draw", "open-ended", "gutshot", "backdoor flush draw"] },
];

// A class with a smaller share of the range is listed only while it is chosen.
const LeastListedShare = 0.0005;

const onKeyDown = arrowKeys(".class");

/**
 * @param {{ range: ShownRange, only: string[], onToggle: (name: string) => void }} props
 * @returns {View}
 */
export function ClassList({ range, only, onToggle }) {
  const groups = useMemo(() => groupsOf(range, only), [range, only]);
  const largestShare = Math.max(...groups.flatMap(group => group.rows.map(row => row.share)));

  function barOf(row) {
    if (range.actions.length > 0) return html`<${ShareBar} actions=${range.actions} shares=${row.strategy} />`;
    const style = { "--colour": playerColour(range.player), "--share": row.share / largestShare };
    return html`<span class="share-bar plain" style=${style} />`;
  }

  return groups.map(({ key, title, rows }) => html`
    <section key=${key} class="card classes ${key}" aria-label=${title} onKeyDown=${onKeyDown}>
      <h4>${title}</h4>
      ${rows.map((row, index) => html`
        <button key=${row.name} class="class" data-key="class ${row.name}" aria-pressed=${only.includes(row.name)}
          tabindex=${index === 0 ? 0 : -1} onClick=${() => onToggle(row.name)}>
          <span>${capitalized(row.name)}</span>
          <span class="class-share">${percent(row.share)}</span>
          ${barOf(row)}
        </button>`)}
    </section>`);
}

function groupsOf(range, only) {
  const total = totalWeight(range.hands);
  function rowOf(name) {
    const hands = range.hands.filter(hand => isAmong(hand, [name]));
    const share = total > 0 ? totalWeight(hands) / total : 0;
    return { name, share, strategy: meanStrategy(hands, range.actions.length) };
  }

  const isListed = row => row.share >= LeastListedShare || only.includes(row.name);
  return Groups
    .map(({ key, title, names }) => ({ key, title, rows: names.map(rowOf).filter(isListed) }))
    .filter(group => group.rows.length > 0);
}
