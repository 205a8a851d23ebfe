// Sets up a spot, in a form or as text, while the worker checks it.
import { optionsQuery } from "../jobs/solve-options.js";
import { Problem, Segmented } from "../ui/controls.js";
import { html, useLayoutEffect } from "../ui/preact.js";
import { useTask } from "../ui/use-task.js";
import { apiPath } from "../worker/api.js";
import { usePosted } from "../worker/use-posted.js";
import { changeDraft, draftStore, formOf, isPioTree, replaceDraft, restoreDraft, textOf } from "./draft.js";
import { FormContext, Remarks, Section } from "./field.js";
import { Launch, setupOptions } from "./launch.js";
import { RangePainter } from "./range-painter.js";
import { DraftName, remarksOf } from "./remarks.js";
import { LocksSection, RulesSection } from "./rules-section.js";
import { SizesSection } from "./sizes-section.js";
import { StartSection } from "./start-section.js";
import { TextEditor } from "./text-editor.js";
import { TreeSection } from "./tree-section.js";

/** @import { View } from "../ui/preact.js" */
/** @import { Job } from "../worker/types.js" */

const Modes = [["form", "Form"], ["text", "Text"]];

/** @type {(props: { jobs: Job[] }) => View} */
export function SetupView({ jobs }) {
  const draft = draftStore.use();
  const text = textOf(draft);
  const path = apiPath("info", { name: DraftName, ...optionsQuery(setupOptions.use()) });
  const check = usePosted(path, text);
  const remarks = remarksOf(check);
  const conversion = useTask(text);

  useLayoutEffect(() => {
    document.addEventListener("paste", takePioTree);
    return () => document.removeEventListener("paste", takePioTree);
  }, []);

  function changeMode(mode) {
    if (mode === "text" || draft.text === null) changeDraft({ showsText: mode === "text" });
    else if (draft.text.trim() === "") changeDraft({ text: null, showsText: false });
    else conversion.run(signal => showAsForm(draft, signal));
  }

  function pasteInText() {
    replaceDraft({ form: draft.form, text: "", showsText: true });
    requestAnimationFrame(() => document.getElementById("text")?.focus());
  }

  return html`
    <div class="setup-view">
      <div class="stack setup-main">
        <div class="row spread">
          <${Segmented} label="Set up by" choices=${Modes} value=${draft.showsText ? "text" : "form"}
            onChange=${changeMode} />
          <div class="row">
            ${draft.earlier && html`
              <button id="undo-draft" onClick=${restoreDraft}>Back to the earlier draft</button>`}
            <button id="paste-tree" onClick=${pasteInText}>Paste a PioSOLVER tree</button>
            <button id="start-over" onClick=${() => replaceDraft()}>Start over</button>
          </div>
        </div>
        <${Problem} message=${conversion.error && `The form cannot show this text. ${conversion.error}`} />
        ${draft.showsText
          ? html`<${TextEditor} text=${text} remarks=${remarks} />`
          : html`<${SpotForm} draft=${draft} remarks=${remarks} />`}
      </div>
      <${Launch} ...${{ jobs, draft, check, remarks }} />
    </div>`;
}

/** The form has no place for comments, so the text is kept as the earlier draft. */
async function showAsForm({ text, name }, signal) {
  const form = await formOf(text);
  if (!signal.aborted) replaceDraft({ form, name });
}

/** A tree is the whole spot, wherever on the page it is pasted. One with a mistake is shown as text, which marks it. */
async function takePioTree(event) {
  const text = event.clipboardData.getData("text/plain");
  if (!isPioTree(text)) return;
  event.preventDefault();
  const changes = await formOf(text).then(form => ({ form }), () => ({ text, showsText: true }));
  replaceDraft(changes);
}

function SpotForm({ draft, remarks }) {
  const { form } = draft;
  return html`
    <${FormContext.Provider} value=${{ form, remarks }}>
      <${StartSection} form=${form} />
      <${Section} title="Ranges" name="ranges">
        <div class="painters">
          <${RangePainter} form=${form} player=${1} />
          <${RangePainter} form=${form} player=${2} />
        </div>
        <${Remarks} about=${["ranges"]} />
      <//>
      <${SizesSection} form=${form} />
      <${TreeSection} draft=${draft} />
      <${LocksSection} form=${form} />
      <${RulesSection} form=${form} />
    <//>`;
}
