// The controls that filter and group a report's rows.
import { adjust } from "../app/route.js";
import { Select } from "../ui/controls.js";
import { capitalized, counted } from "../ui/format.js";
import { html } from "../ui/preact.js";

/** @import { Route } from "../app/route.js" */
/** @import { View } from "../ui/preact.js" */
/** @import { Report } from "../worker/types.js" */
/** @import { Texture } from "./textures.js" */

const ExampleSearches = { flop: "AKh", card: "K", hand: "pair" };

/**
 * @param {object} props
 * @param {Route} props.route
 * @param {Report} props.report
 * @param {Texture[]} props.textures
 * @param {Texture} [props.grouping]
 * @param {View} props.children What stands before the filters.
 * @returns {View}
 */
export function Filters({ route, report, textures, grouping, children }) {
  function chooseKind(texture, kind) {
    const others = route.is.filter(other => !texture.kinds.includes(other));
    adjust({ is: kind ? [...others, kind] : others });
  }

  const notes = [
    report.missingFlops > 0 && `This leaves out ${counted(report.missingFlops, "unsolved flop")}.`,
    report.blockedFlops > 0 && `This leaves out ${counted(report.blockedFlops, "flop")} with a card of the line.`,
  ];
  const groupings = textures.map(({ key, name }) => [key, `Group by ${name.toLowerCase()}`]);
  return html`
    <div class="filters row">
      ${children}
      <input id="find" type="search" size="16" aria-label="Filter the rows" value=${route.find}
        placeholder="Filter, e.g. ${ExampleSearches[report.by]}"
        onInput=${event => adjust({ find: event.target.value })} />
      ${textures.map(texture => html`
        <${Select} key=${texture.key} name=${texture.key} label=${texture.name}
          choices=${[["", `${texture.name}: any`], ...texture.kinds.map(kind => [kind, capitalized(kind)])]}
          value=${route.is.find(kind => texture.kinds.includes(kind)) ?? ""}
          onChange=${kind => chooseKind(texture, kind)} />`)}
      ${textures.length > 0 && html`
        <${Select} name="group" label="Groups" choices=${[["", "No groups"], ...groupings]}
          value=${grouping?.key ?? ""} onChange=${group => adjust({ group })} />`}
      ${report.resolved && html`<span class="mark resolved">re-solved</span>`}
      <span class="hint" id="report-notes">${notes.filter(Boolean).join(" ")}</span>
    </div>`;
}
