// The betting tree that the sizes give, a line at a time, with single actions to add and to remove.
import { lineOf, wordsOf } from "../poker/line.js";
import { spotPlayerName } from "../poker/players.js";
import { Strip } from "../poker/strip.js";
import { Chip, Problem } from "../ui/controls.js";
import { count } from "../ui/format.js";
import { html, useLayoutEffect, useState } from "../ui/preact.js";
import { useTask } from "../ui/use-task.js";
import { apiPath, fetchJson } from "../worker/api.js";
import { usePosted } from "../worker/use-posted.js";
import { changeDraft, changeForm, textOf } from "./draft.js";
import { Remarks, Section } from "./field.js";
import { remarksOf } from "./remarks.js";
import { writeSpot } from "./spot-writer.js";

/** @import { View } from "../ui/preact.js" */
/** @import { Draft } from "./draft.js" */

const AnyCards = "|";

// A PioSOLVER tree has every bet as an added line, so only the last are listed.
const MostListed = 30;

/** @type {(props: { draft: Draft }) => View} */
export function TreeSection({ draft }) {
  const { form, treeLine } = draft;
  const tree = usePosted(apiPath("tree", { line: treeLine }), textOf(draft));
  const nodes = tree.data ?? [];
  const end = nodes.at(-1);
  const isValid = tree.isCurrent && !tree.error;
  const goTo = line => changeDraft({ treeLine: line });

  // The line is shortened until the tree has it again, and goes on past a deal.
  useLayoutEffect(() => {
    if (tree.isCurrent && tree.error?.startsWith("line ")) goTo(lineOf(wordsOf(treeLine).slice(0, -1)));
    else if (isValid && end.kind === "deal") goTo(lineOf(end.line, AnyCards));
  }, [tree.isCurrent, tree.error, tree.data]);

  const words = wordsOf(end?.line ?? "");
  return html`
    <${Section} title="Tree" name="tree"
      tools=${html`<small class="hint">Click an action to follow it, or its × to remove it.</small>`}>
      <div class="tree" aria-busy=${!isValid} data-line=${isValid ? end.line : null}>
        ${end
          ? html`
            <${Strip} steps=${nodes.map((node, index) => ({ node, taken: words[index] }))} position=${words.length}
              nameOf=${spotPlayerName} onGo=${index => goTo(nodes[index].line)}
              onTake=${(index, word) => goTo(lineOf(nodes[index].line, word))}
              onRemove=${(index, word) => removeLine(form, lineOf(nodes[index].line, word))} />`
          : html`<p class="hint">The tree appears once the spot has no errors.</p>`}
      </div>
      ${end?.kind === "decision" && html`<${SizeAdder} key=${end.line} form=${form} node=${end} />`}
      <${EditedLines} form=${form} name="add_lines" label="Added" />
      <${EditedLines} form=${form} name="remove_lines" label="Removed" />
      <${Remarks} about=${["add_lines", "remove_lines"]} />
    <//>`;
}

/** An added action stays among the additions too, since the sizes may also give it. */
function removeLine(form, line) {
  changeForm({
    add_lines: form.add_lines.filter(other => !isBelow(other, line)),
    remove_lines: [...form.remove_lines.filter(other => other !== line && !isBelow(other, line)), line],
  });
}

function SizeAdder({ form, node }) {
  const [typed, setTyped] = useState("");
  const task = useTask(typed);

  // The worker is asked first, so that a size that it refuses never gets into the spot.
  async function add() {
    const line = lineOf(node.line, wordFor(typed.trim(), node));
    const changes = {
      add_lines: [...form.add_lines.filter(other => other !== line), line],
      remove_lines: form.remove_lines.filter(other => other !== line),
    };
    const body = writeSpot({ ...form, ...changes });
    await fetchJson(apiPath("tree"), { method: "POST", body }).catch(error => {
      throw new Error(remarksOf({ error: error.message, body })[0].text);
    });
    changeForm(changes);
    setTyped("");
  }

  function onSubmit(event) {
    event.preventDefault();
    task.run(add);
  }

  return html`
    <form class="row" onSubmit=${onSubmit}>
      <label for="added-size">Add a size for ${spotPlayerName(node.player)} here</label>
      <input id="added-size" size="20" placeholder="75%, amount or all-in" required value=${typed}
        onInput=${event => setTyped(event.target.value)} />
      <button id="add-size">Add</button>
      <${Problem} message=${task.error} />
    </form>`;
}

/** The word of a line for a typed size, such as b75% or r75%. */
function wordFor(typed, node) {
  if (/^all.?in$/i.test(typed)) return "a";
  if (!/^[\d.]/.test(typed)) return typed;

  // After the small blind's limp, the big blind may check, and yet its bet is a raise.
  const isRaise = node.line === "c" || node.actions.some(word => /^[fcr]/.test(word));
  return (isRaise ? "r" : "b") + typed.replace(/\s/g, "");
}

function EditedLines({ form, name, label }) {
  const lines = form[name];
  if (lines.length === 0) return null;
  const extent = lines.length > MostListed ? `, the last ${MostListed} of ${count(lines.length)}` : "";
  return html`
    <div class="row" id=${name}>
      <span class="hint">${label}${extent}</span>
      ${lines.slice(-MostListed).map(line => html`
        <${Chip} key=${line} label=${line} onRemove=${() => takeBack(form, name, line)} />`)}
    </div>`;
}

/** The edits below an addition need it, and go with it. */
function takeBack(form, name, line) {
  const stays = other => other !== line && !isBelow(other, line);
  if (name === "remove_lines") changeForm({ remove_lines: form.remove_lines.filter(other => other !== line) });
  else changeForm({ add_lines: form.add_lines.filter(stays), remove_lines: form.remove_lines.filter(stays) });
}

function isBelow(line, ancestor) {
  return line.startsWith(`${ancestor} `);
}
