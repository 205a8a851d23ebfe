// The worker's errors and warnings about the draft, with the places that they name.

/** @import { Posted } from "../worker/use-posted.js" */

/** What the worker is asked to call the draft in its messages. */
export const DraftName = "spot";

const Place = new RegExp(`^${DraftName}(?::(?<line>\\d+):(?<column>\\d+))?: (?:warning: )?(?<text>.*)`, "s");

/**
 * @typedef {object} Remark
 * @property {"error" | "warning"} kind
 * @property {string} text Without its place.
 * @property {number} [line] Counted from 1, as is `column`.
 * @property {number} [column]
 * @property {string} [field] The path of the key at that line, such as "turn.bet".
 */

/**
 * @param {Posted} check An outcome of the route info.
 * @returns {Remark[]}
 */
export function remarksOf({ error, data, body }) {
  if (error) return [remarkOf("error", error, body)];
  return data?.warnings.map(warning => remarkOf("warning", warning, body)) ?? [];
}

function remarkOf(kind, message, spot) {
  const parts = Place.exec(message)?.groups;
  if (!parts) return { kind, text: message };

  // Only a plain word gets a capital. A key such as rake_cap keeps its spelling.
  const text = parts.text.replace(/^[a-z](?=[a-z]* )/, letter => letter.toUpperCase());
  if (!parts.line) return { kind, text };
  const line = Number(parts.line);
  return { kind, text, line, column: Number(parts.column), field: fieldAt(spot, line) };
}

function fieldAt(spot, line) {
  let table = "";
  let key = "";
  for (const text of spot.split("\n", line)) {
    const header = /^\[+([a-z]+)\]+$/.exec(text);
    if (header) table = header[1];
    key = header ? "" : /^(\w+) = /.exec(text)?.[1] ?? key;
  }
  return table === "lock" ? "locks" : [table, key].filter(Boolean).join(".");
}
