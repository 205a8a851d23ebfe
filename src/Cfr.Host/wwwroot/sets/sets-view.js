// The table of information sets. The worker searches and pages, so the size of the game does not matter here.
import { adjust, routeStore } from "../app/route.js";
import { Blank, Problem } from "../ui/controls.js";
import { count, percent } from "../ui/format.js";
import { html, useLayoutEffect, useState } from "../ui/preact.js";
import { clamp } from "../ui/scales.js";
import { jobPath } from "../worker/api.js";
import { useAnswer } from "../worker/use-answer.js";

/** @import { Route } from "../app/route.js" */
/** @import { View } from "../ui/preact.js" */
/** @import { Job } from "../worker/types.js" */

const PageSize = 50;
const TypingPauseMilliseconds = 150;
const Colours = ["var(--fold)", "var(--passive)", "var(--bet-small)", "var(--bet-large)"];

// A set with more actions than this shows only those that are played.
const MostActionsInFull = 8;
const LeastPlayedShare = 0.0005;

/**
 * @param {{ job: Job, route: Route }} props
 * @returns {View}
 */
export function SetsView({ job, route }) {
  const [typed, setTyped] = useState(route.find);
  const page = pageOf(route);
  const query = { search: route.find, skip: page * PageSize, take: PageSize };
  const { data, isCurrent, error } = useAnswer(jobPath(job.id, "infosets", query), job);
  const lastPage = Math.max(0, Math.ceil((data?.total ?? 0) / PageSize) - 1);

  useLayoutEffect(() => {
    const find = typed.trim();
    if (find === route.find) return undefined;
    const timer = setTimeout(() => adjust({ find, page: "" }), TypingPauseMilliseconds);
    return () => clearTimeout(timer);
  }, [typed]);

  // Two quick clicks may both come before a redraw, so each reads the page afresh.
  function turn(pages) {
    const next = clamp(pageOf(routeStore.get()) + pages, 0, lastPage);
    adjust({ page: next > 0 ? `${next}` : "" });
  }

  const shownCount = isCurrent ? data.infosets.length : 0;
  const extent = `${count(query.skip + 1)}–${count(query.skip + shownCount)} of ${count(data?.total ?? 0)}`;
  return html`
    <section class="card sets-view" aria-label="Information sets" aria-busy=${!isCurrent && !error}>
      <div class="row spread">
        <input id="search" type="search" size="28" placeholder="Search by name or number"
          aria-label="Search information sets" value=${typed} onInput=${event => setTyped(event.target.value)} />
        <div class="row">
          <span id="extent" class="hint" role="status">${shownCount > 0 && extent}</span>
          <button id="previous" aria-disabled=${page === 0} onClick=${() => turn(-1)}>Previous</button>
          <button id="next" aria-disabled=${page >= lastPage} onClick=${() => turn(1)}>Next</button>
        </div>
      </div>
      <${Problem} message=${error} />
      ${data && html`<${SetTable} page=${data} />`}
    </section>`;
}

function pageOf(route) {
  return Math.max(0, parseInt(route.page) || 0);
}

function SetTable({ page: { infosets, players } }) {
  if (infosets.length === 0) return html`<${Blank}>No information set matches.<//>`;
  return html`
    <div class="sets">
      <table>
        <thead><tr><th>Player</th><th>Set</th><th>Name</th><th>Strategy</th></tr></thead>
        <tbody>
          ${infosets.map(set => html`
            <tr key="${set.player} ${set.number}">
              <td>${players[set.player - 1] || set.player}</td>
              <td>${set.number}</td>
              <td>${set.name}</td>
              <td><${Strategy} set=${set} /></td>
            </tr>`)}
        </tbody>
      </table>
    </div>`;
}

function Strategy({ set }) {
  const all = set.actions.map((name, index) => ({
    name: name || `#${index + 1}`,
    share: set.probabilities[index],
    style: { "--colour": Colours[index % Colours.length], "--share": set.probabilities[index] },
  }));
  const actions = all.length > MostActionsInFull ? all.filter(action => action.share >= LeastPlayedShare) : all;
  return html`
    <div class="set-bar">${actions.map(({ name, style }) => html`<i title=${name} style=${style} />`)}</div>
    <div class="legend">
      ${actions.map(({ name, share, style }) => html`<span style=${style}>${name} ${percent(share)}</span>`)}
    </div>`;
}
