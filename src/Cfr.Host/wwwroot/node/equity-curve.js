// Each range's combos from the weakest to the strongest, against their equity.
import { cellOf } from "../poker/hands.js";
import { totalWeight } from "../poker/means.js";
import { playerColour, playerName } from "../poker/players.js";
import { percent } from "../ui/format.js";
import { html, useMemo, useState } from "../ui/preact.js";
import { pointerPlace } from "../ui/scales.js";

/** @import { View } from "../ui/preact.js" */
/** @import { Job } from "../worker/types.js" */
/** @import { ShownRange } from "./ranges.js" */

// The drawing is 100 wide and 100 high, and is stretched to its place.
const GridLines = "M0 25H100M0 50H100M0 75H100M25 0V100M50 0V100M75 0V100";

/**
 * @param {object} props
 * @param {Job} props.job
 * @param {ShownRange[]} props.ranges
 * @param {number} props.player The combos of `cell` are marked on this player's curve.
 * @param {string} props.cell
 * @returns {View}
 */
export function EquityCurve({ job, ranges, player, cell }) {
  const [pointedAt, setPointedAt] = useState(null);
  const curves = useMemo(() => ranges.map(curveOf), [ranges]);
  const hasEquities = curves.some(curve => curve.steps.length > 0);

  function readingOf({ steps }, index) {
    const hand = (steps.find(step => step.end >= pointedAt) ?? steps.at(-1))?.hand;
    return hand ? `${playerName(job, index + 1)} ${cellOf(hand.hand)} ${percent(hand.equity, 0)}` : "";
  }

  // A line of no length with round ends is drawn as a dot.
  const marked = curves[player - 1].steps.filter(step => cellOf(step.hand.hand) === cell);
  const marks = marked.map(({ start, end, y }) => `M${(start + end) / 2} ${y}h0`).join("");
  const caption = pointedAt == null ? "weakest to strongest" : curves.map(readingOf).join(" · ");
  return html`
    <figure class="card equity-curve">
      <figcaption><h4>Equity</h4><span>${hasEquities ? caption : "not known here"}</span></figcaption>
      <div class="axis" aria-hidden="true"><span>100%</span><span>50%</span><span>0</span></div>
      <svg viewBox="0 0 100 100" preserveAspectRatio="none" role="img" aria-label="Equity curves"
        onPointerMove=${event => setPointedAt(100 * pointerPlace(event))} onPointerLeave=${() => setPointedAt(null)}>
        <path class="grid-lines" d=${GridLines} />
        ${curves.map(({ path }, index) => html`
          <path class="curve" style=${{ "--colour": playerColour(index + 1) }} d=${path} />`)}
        <path class="marks" d=${marks} />
        ${pointedAt != null && html`<path class="pointer" d="M${pointedAt} 0V100" />`}
      </svg>
    </figure>`;
}

/** Each combo is a step as wide as its share of the range. */
function curveOf(range) {
  const hands = range.hands.filter(hand => hand.equity != null).sort((first, second) => first.equity - second.equity);
  const total = totalWeight(hands);
  let end = 0;
  const steps = hands.map(hand => {
    const start = end;
    end += 100 * hand.weight / total;
    return { hand, start, end, y: 100 * (1 - hand.equity) };
  });
  const lines = steps.map(step => `V${step.y.toFixed(2)}H${step.end.toFixed(2)}`);
  return { steps, path: steps.length > 0 ? `M0 ${steps[0].y}${lines.join("")}` : "" };
}
