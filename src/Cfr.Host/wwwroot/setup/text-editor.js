// The draft as text, with numbered lines and the places of the worker's remarks marked.
import { sumOf } from "../ui/lists.js";
import { html } from "../ui/preact.js";
import { changeDraft } from "./draft.js";

/** @import { View } from "../ui/preact.js" */
/** @import { Remark } from "./remarks.js" */

/**
 * The textarea lies over a copy of its text that wraps in the same way. The copy has the numbers and the marks.
 * @param {{ text: string, remarks: Remark[] }} props
 * @returns {View}
 */
export function TextEditor({ text, remarks }) {
  const lines = text.split("\n").map((line, index) => {
    const remark = remarks.find(each => each.line === index + 1);
    return html`<div class=${remark?.kind} data-number=${index + 1}>${remark ? marked(line, remark) : line}</div>`;
  });
  return html`
    <section class="card text-editor">
      <div class="lines" aria-hidden="true">${lines}</div>
      <textarea id="text" spellcheck=${false} aria-label="The game file" aria-describedby="check" value=${text}
        aria-invalid=${remarks.some(remark => remark.kind === "error")}
        placeholder="Paste a PioSOLVER tree, a spot or any other game here."
        onInput=${event => changeDraft({ text: event.target.value })} />
    </section>`;
}

/** @type {(remark: Remark) => void} Puts the caret at a remark's place. */
export function showInText({ line, column }) {
  const editor = document.getElementById("text");
  const linesBefore = editor.value.split("\n", line - 1);
  const offset = sumOf(linesBefore, text => text.length + 1) + column - 1;
  editor.setSelectionRange(offset, offset);
  editor.focus({ preventScroll: true });
  document.querySelector(`.lines [data-number="${line}"]`)?.scrollIntoView({ block: "center" });
}

function marked(line, { column }) {
  const rest = line.slice(column - 1);
  const word = /^[^\s,"]+|^./.exec(rest)?.[0] ?? "";
  return html`${line.slice(0, column - 1)}<mark>${word}</mark>${rest.slice(word.length)}`;
}
