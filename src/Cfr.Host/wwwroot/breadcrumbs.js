// The line that leads to a node, with a button to go back to each of its steps.
import { el } from "./dom.js";
import { actionName, cardElements, isCards } from "./poker.js";
import { navigate } from "./route.js";

export function breadcrumbs(node) {
  const words = node.line.split(" ").filter(Boolean);
  const dealtCards = words.filter(isCards).join("");
  const startingBoard = node.board.slice(0, node.board.length - dealtCards.length);

  const startLabel = startingBoard ? cardElements(startingBoard) : "Start";
  const stepLabels = words.map(word => isCards(word) ? cardElements(word) : actionName(word));
  const items = [startLabel, ...stepLabels].map((label, steps) => breadcrumb(label, words, steps));
  return el("ol", { class: "breadcrumbs", "aria-label": "Line" }, items);
}

function breadcrumb(label, words, steps) {
  const isCurrent = steps === words.length;
  const attributes = {
    "data-key": `step ${steps}`,
    "data-default-focus": isCurrent,
    "aria-current": isCurrent,
    onclick: () => navigate(routeAfter(words, steps)),
  };
  return el("li", {}, el("button", attributes, label));
}

function routeAfter(words, steps) {
  // After an action that ends a round there is no decision to show, only the choice of a card.
  const endsRound = steps > 0 && isCards(words[steps]);
  if (endsRound) return { line: words.slice(0, steps - 1).join(" "), deal: words[steps - 1] };
  return { line: words.slice(0, steps).join(" "), deal: null };
}
