// What the draft needs and what is wrong with it, and the button that starts its job.
import { navigate, toJob } from "../app/route.js";
import { freeName } from "../jobs/names.js";
import { createOptionsStore, optionsQuery, SolveOptions } from "../jobs/solve-options.js";
import { submitJob } from "../jobs/submit.js";
import { Problem } from "../ui/controls.js";
import { bytes, count, counted } from "../ui/format.js";
import { sumOf } from "../ui/lists.js";
import { html } from "../ui/preact.js";
import { useTask } from "../ui/use-task.js";
import { changeDraft, textOf } from "./draft.js";
import { showInText } from "./text-editor.js";

/** @import { View } from "../ui/preact.js" */
/** @import { Job } from "../worker/types.js" */
/** @import { Posted } from "../worker/use-posted.js" */
/** @import { Draft } from "./draft.js" */
/** @import { Remark } from "./remarks.js" */

export const setupOptions = createOptionsStore("set-up options");

/**
 * @param {object} props
 * @param {Job[]} props.jobs
 * @param {Draft} props.draft
 * @param {Posted} props.check
 * @param {Remark[]} props.remarks
 * @returns {View}
 */
export function Launch({ jobs, draft, check, remarks }) {
  const text = textOf(draft);
  const options = optionsQuery(setupOptions.use());
  const task = useTask(JSON.stringify([text, draft.name, options]));
  const typedName = draft.name.trim();
  const name = typedName || freeName(usualName(draft));
  const isTaken = !task.isBusy && jobs.some(job => job.id === typedName && job.state !== "failed");
  const mistake = check.isCurrent && check.error ? remarks[0] : null;

  async function start() {
    const job = await submitJob(name, text, options);
    const hasGrid = draft.text === null && draft.form.start !== "flops";
    navigate(toJob(job.id, hasGrid ? "strategy" : ""));
    changeDraft({ name: "" });
  }

  function onSubmit(event) {
    event.preventDefault();
    if (mistake?.line) showPlace(mistake, draft.showsText);
    else if (!isTaken) task.run(start);
  }

  return html`
    <form class="launch" onSubmit=${onSubmit}>
      <div class="card stack launch-options">
        <h2>Solve</h2>
        <label class="field">
          <span>Name</span>
          <input name="name" placeholder=${name} value=${draft.name} autocomplete="off" aria-invalid=${isTaken}
            onInput=${event => changeDraft({ name: event.target.value })} />
        </label>
        <${SolveOptions} store=${setupOptions} />
        <small class="hint">
          All of these can stay empty. By default, a spot is solved until it is exploitable for 0.1% of the pot.
        </small>
      </div>
      <div class="card stack launch-bar">
        <div id="check" class="stack" role="status" aria-busy=${!check.isCurrent}>
          ${!check.error && (check.data ? html`<${Size} info=${check.data} />` : html`<p class="hint">Checking…</p>`)}
          ${remarks.map(remark => html`<${RemarkText} remark=${remark} showsText=${draft.showsText} />`)}
        </div>
        ${isTaken && html`
          <p class="message error" id="name-taken" role="alert">
            There is already a job named ${typedName}.${" "}
            <button type="button" class="quiet" onClick=${() => changeDraft({ name: freeName(typedName) })}>
              Use ${freeName(typedName)}
            </button>
          </p>`}
        <${Problem} message=${!mistake && task.error} />
        <button id="start" class="primary" aria-disabled=${task.isBusy || isTaken || Boolean(mistake?.line)}>
          ${task.isBusy ? "Starting…" : "Start solving"}
        </button>
      </div>
    </form>`;
}

function usualName({ form, text }) {
  if (text !== null) return "spot.toml";
  const stemsByStart = { board: form.board || "spot", flops: "study", blinds: "preflop" };
  return `${stemsByStart[form.start]}.toml`;
}

function Size({ info }) {
  const infosets = sumOf(info.infosets);
  const details = [
    info.flops && `${counted(info.flops, "flop")}, one at a time`,
    info.hands && `${info.hands.map(count).join(" and ")} combos`,
    counted(infosets, "information set"),
  ];
  return html`
    <p><b class="memory">${info.atLeast && "over "}${bytes(info.memoryBytes)}</b> of memory</p>
    <small class="hint size-details">${details.filter(Boolean).join(" · ")}</small>`;
}

/** A remark that names a place is a button that shows it. */
function RemarkText({ remark, showsText }) {
  if (!remark.line) return html`<p class="remark ${remark.kind}">${remark.text}</p>`;
  return html`
    <button type="button" class="remark ${remark.kind}" title="Show where this is"
      onClick=${() => showPlace(remark, showsText)}>
      ${showsText && `Line ${remark.line}, column ${remark.column}: `}${remark.text}
    </button>`;
}

function showPlace(remark, showsText) {
  if (showsText) showInText(remark);
  else document.querySelector(`[data-field="${remark.field}"]`)?.scrollIntoView({ block: "center" });
}
