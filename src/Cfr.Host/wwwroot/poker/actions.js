// The names and colours of a decision's actions.
import { percent } from "../ui/format.js";
import { html } from "../ui/preact.js";
import { colourAt } from "../ui/scales.js";

/** @import { View } from "../ui/preact.js" */

const Verbs = { f: "Fold", x: "Check", c: "Call", b: "Bet", r: "Raise", a: "All-in" };
const Colours = { f: "var(--fold)", x: "var(--passive)", c: "var(--passive)" };
const BetColours = ["--bet-small", "--bet", "--bet-large"];

/**
 * @typedef {object} Action
 * @property {number} index Its place among the decision's actions.
 * @property {string} word As a line has it, such as b6.25.
 * @property {string} name Such as "Bet 6.25".
 * @property {string} size A bet's or a raise's share of the pot, such as "50%", if that is known.
 * @property {string} heading Such as "Bet 50%".
 * @property {string} shortHeading Such as "50%".
 * @property {string} colour
 */

/** @type {(word: string) => string} */
export const actionName = word => `${Verbs[word[0]] ?? word[0]} ${word.slice(1)}`.trim();

/**
 * @param {{ actions: string[], potShares?: (?number)[] }} decision
 * @returns {Action[]} With the largest bet first, which is the order of every bar.
 */
export function actionsOf({ actions, potShares = [] }) {
  const bets = actions.filter(word => !(word in Colours));
  const described = actions.map((word, index) => {
    const size = potShares[index] == null ? "" : percent(potShares[index], 0);
    const verb = Verbs[word[0]] ?? word[0];
    const extent = word[0] === "a" ? "" : size || word.slice(1);
    return {
      index,
      word,
      name: actionName(word),
      size,
      heading: `${verb} ${extent}`.trim(),
      shortHeading: extent || verb,
      colour: Colours[word] ?? betColour(word, bets),
    };
  });
  return described.reverse();
}

/** Bets go from amber through red to dark red as they grow. */
function betColour(word, bets) {
  if (bets.length === 1) return word[0] === "a" ? "var(--bet-large)" : "var(--bet)";

  // Of two bets, the larger is dark red only if it is all-in.
  const stopsAtRed = bets.length === 2 && bets[1][0] !== "a";
  const stepsToDarkRed = stopsAtRed ? 2 : bets.length - 1;
  return colourAt(bets.indexOf(word) / stepsToDarkRed, BetColours);
}

/**
 * @param {Action[]} actions
 * @param {(?number)[]} shares In the decision's own order.
 * @param {string} [direction]
 * @returns {string} A CSS image with a stripe for each action.
 */
export function stripes(actions, shares, direction = "to right") {
  let end = 0;
  const stops = actions.map(action => {
    end += 100 * (shares[action.index] ?? 0);
    return `${action.colour} 0 ${end.toFixed(2)}%`;
  });
  return `linear-gradient(${direction}, ${stops.join(", ")}, transparent 0)`;
}

/** @type {(actions: Action[], shares: (?number)[]) => string} */
export function describeShares(actions, shares) {
  return actions.map(action => `${action.name} ${percent(shares[action.index])}`).join(", ");
}

/** @type {(props: { actions: Action[], shares: (?number)[] }) => View} */
export function ShareBar({ actions, shares }) {
  const title = describeShares(actions, shares);
  return html`<span class="share-bar" title=${title} style=${{ backgroundImage: stripes(actions, shares) }} />`;
}
