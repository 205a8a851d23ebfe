// A line as a row of steps: each decision with all its actions, each deal, and the end of the hand.
import { arrowKeys } from "../ui/arrows.js";
import { amount, percent } from "../ui/format.js";
import { classes, html, useLayoutEffect, useRef } from "../ui/preact.js";
import { actionName, actionsOf } from "./actions.js";
import { Cards, cardsOf, isCards } from "./cards.js";

/** @import { View } from "../ui/preact.js" */
/** @import { Solved, Step } from "../worker/types.js" */

const EndNames = { fold: "Fold", showdown: "Showdown" };
const NextStreetByBoardCards = { 0: "Flop", 3: "Turn", 4: "River" };
const Marks = { locked: "locked", rare: "rare", resolved: "re-solved" };

// Only the current step is a stop for the Tab key.
const onKeyDown = arrowKeys("button");

/**
 * @typedef {object} StripStep
 * @property {Step & Partial<Solved>} [node] It is missing while it loads.
 * @property {string} [taken] The word by which the line goes on.
 */

/**
 * @param {object} props
 * @param {StripStep[]} props.steps
 * @param {number} props.position The index of the current step.
 * @param {(player: number) => string} props.nameOf
 * @param {(index: number) => void} props.onGo
 * @param {(index: number, word: string) => void} props.onTake
 * @param {(index: number, word: string) => void} [props.onRemove] With it, the current actions can be removed.
 * @param {View} [props.children] What stands before the first step.
 * @returns {View}
 */
export function Strip({ steps, position, children, ...shared }) {
  const strip = useRef(null);
  const loadedCount = steps.filter(step => step.node).length;
  useLayoutEffect(() => revealCurrent(strip.current), [position, loadedCount]);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ target }]) => revealCurrent(target));
    observer.observe(strip.current);
    return () => observer.disconnect();
  }, []);

  return html`
    <ol class="strip" aria-label="Line" ref=${strip} onKeyDown=${onKeyDown}>
      ${children && html`<li class="step first">${children}</li>`}
      ${steps.map((step, index) => html`
        <${StepBox} key=${index} ...${{ step, index, position }} ...${shared} />`)}
    </ol>`;
}

/** It scrolls the strip alone, where scrollIntoView would move the page too. */
function revealCurrent(strip) {
  const step = strip.querySelector(".current")?.getBoundingClientRect();
  if (!step) return;
  const visible = strip.getBoundingClientRect();
  const margin = 12;
  if (step.right > visible.right) strip.scrollLeft += step.right - visible.right + margin;
  else if (step.left < visible.left) strip.scrollLeft -= visible.left - step.left + margin;
}

function StepBox({ step, index, position, nameOf, onGo, onTake, onRemove }) {
  const { node, taken } = step;
  const isCurrent = index === position;
  const marks = Object.keys(Marks).filter(mark => node?.[mark]);

  function onClick(event) {
    const isOnAction = event.target.closest(".choices button");
    if (!isOnAction) onGo(index);
  }

  function body() {
    if (node?.kind === "decision") {
      const canRemove = onRemove && isCurrent && node.actions.length > 1;
      return html`
        <${Choices} node=${node} taken=${taken} onTake=${word => onTake(index, word)}
          onRemove=${canRemove && (word => onRemove(index, word))} />`;
    }
    if (isCards(taken)) return html`<${Cards} text=${taken} look="faces" />`;
    if (node?.kind === "deal") return html`<span class="card-back">${taken ? "any" : "?"}</span>`;
    if (node) return html`<b class="final-pot">${amount(node.pot)}</b>`;
    return taken && html`<span class="hint">${actionName(taken)}</span>`;
  }

  return html`
    <li class=${classes({ step: true, current: isCurrent, ahead: index > position })} data-step=${index}
      onClick=${onClick}>
      <button type="button" class="step-name" data-key="step ${index}" tabindex=${isCurrent ? 0 : -1}
        aria-current=${isCurrent ? "step" : null} data-default-focus=${isCurrent ? "" : null}>
        <b>${node ? nameOfStep(node, nameOf) : "…"}</b>
        ${marks.map(mark => html`<span class="mark ${mark}">${Marks[mark]}</span>`)}
      </button>
      <div class="step-body">${body()}</div>
      <small class="money">
        ${node && `Pot ${amount(node.pot)}`}${node?.stack != null && ` · Stack ${amount(node.stack)}`}
      </small>
    </li>`;
}

function nameOfStep(node, nameOf) {
  if (node.kind === "decision") return nameOf(node.player);
  if (node.kind !== "deal") return EndNames[node.kind];

  // The nodes of a tree that is being set up have no board.
  if (node.board === undefined) return "Deal";
  return NextStreetByBoardCards[cardsOf(node.board).length] ?? "Deal";
}

function Choices({ node, taken, onTake, onRemove }) {
  return html`
    <div class="choices">
      ${actionsOf(node).reverse().map(({ index, word, name, size, colour }) => {
        const frequency = node.reached === 0 ? null : node.frequencies?.[index];
        return html`
          <div key=${word} class="choice" style=${{ "--colour": colour, "--share": frequency ?? 0 }}>
            <button type="button" data-word=${word} aria-pressed=${word === taken} tabindex="-1"
              title=${frequency == null ? null : `Taken ${percent(frequency)} of the time`}
              onClick=${() => onTake(word)}><span>${name}</span><small>${size}</small></button>
            ${onRemove && html`
              <button type="button" class="remove" data-key="remove ${word}" aria-label="Remove ${name}"
                tabindex="-1" title="Remove it from the tree" onClick=${() => onRemove(word)}>×</button>`}
          </div>`;
      })}
    </div>`;
}
