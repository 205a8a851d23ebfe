// A report's rows as they are shown: filtered, grouped and sorted.
import { cardsOf, isCards, strengthOf } from "../poker/cards.js";
import { weightedMean } from "../ui/lists.js";
import { sorted } from "../ui/sorting.js";

/** @import { Column } from "../ui/sorting.js" */
/** @import { Report, ReportRow } from "../worker/types.js" */
/** @import { Texture } from "./textures.js" */

// The worker calls a node rare below this.
const LeastTrustedReach = 0.001;

/**
 * @typedef {ReportRow & object} Row
 * @property {number} strength What it sorts by under its name.
 * @property {boolean} [isRare] Whether its node is too seldom reached to be trusted.
 * @property {Record<string, string>} [kinds] Its kind in each texture.
 * @property {Row[]} [members] The rows that a group or a total sums up.
 */

/**
 * @param {Report} report
 * @param {Texture[]} textures
 * @returns {Row[]} Without the classes of hands that the range lacks.
 */
export function describedRows(report, textures) {
  const rows = report.by === "hand" ? report.rows.filter(row => row.reached > 0) : report.rows;
  return rows.map((row, index) => ({
    ...row,
    isRare: report.by !== "hand" && row.reached < LeastTrustedReach,
    strength: isCards(row.name) ? strengthOf(row.name) : -index,
    kinds: Object.fromEntries(textures.map(texture => [texture.key, texture.kindOf(cardsOf(row.name))])),
  }));
}

/**
 * @param {Row[]} rows
 * @param {Texture[]} textures
 * @param {string[]} kinds A row must have each of them that is a kind of these textures.
 * @param {string} search Ranks and cards that a row must hold, as in AK or Kh7, or a part of a class's name.
 * @returns {Row[]}
 */
export function filteredRows(rows, textures, kinds, search) {
  const wanted = textures.flatMap(texture => {
    const ofTexture = kinds.filter(kind => texture.kinds.includes(kind));
    return ofTexture.map(kind => ({ key: texture.key, kind }));
  });
  return rows.filter(row => wanted.every(({ key, kind }) => row.kinds[key] === kind) && fitsSearch(row.name, search));
}

function fitsSearch(name, search) {
  const typed = search.trim().toLowerCase();
  if (!isCards(name)) return name.includes(typed);

  // Whole cards are matched first, so that a bare rank does not use up a card that one of them needs.
  const parts = typed.replaceAll("10", "t").match(/[2-9tjqka][shdc]?|[^\s,]/g) ?? [];
  const unmatchedCards = cardsOf(name.toLowerCase());
  for (const part of parts.sort((first, second) => second.length - first.length)) {
    const index = unmatchedCards.findIndex(card => card.includes(part));
    if (index < 0) return false;
    unmatchedCards.splice(index, 1);
  }
  return true;
}

/**
 * @param {Row[]} rows
 * @param {Texture} texture
 * @returns {Row[]} One for each kind that has rows.
 */
export function groupsOf(rows, texture) {
  const byKind = Map.groupBy(rows, row => row.kinds[texture.key]);
  const kinds = texture.kinds.filter(kind => byKind.has(kind));
  return kinds.map((kind, index) => ({ ...meanRow(kind, byKind.get(kind)), strength: -index }));
}

/**
 * @param {Row[]} groups
 * @param {string[]} open The groups whose members are shown.
 * @param {Column[]} columns
 * @param {string} order
 * @returns {Row[]}
 */
export function withOpenMembers(groups, open, columns, order) {
  return sorted(groups, columns, order).flatMap(group => {
    return open.includes(group.name) ? [group, ...sorted(group.members, columns, order)] : group;
  });
}

/**
 * The mean that the worker takes for a report's total, in which a row counts by its weight times its reach.
 * @param {string} name
 * @param {Row[]} members At least one.
 * @returns {Row}
 */
export function meanRow(name, members) {
  const meansOf = field => members[0][field].map((_, position) => {
    return weightedMean(members, row => row[field][position], row => row.weight * row.reached);
  });
  const equities = meansOf("equities");
  const values = meansOf("values");
  return {
    name,
    members,
    equities,
    values,
    reached: weightedMean(members, row => row.reached, row => row.weight) ?? 0,
    frequencies: meansOf("frequencies"),
    realizations: values.map((value, player) => realizationOf(value, equities[player], members, player)),
  };
}

/** Realization is value / (equity × pot). All rows of a line have the same pot, so one row's figures give it. */
function realizationOf(value, equity, members, player) {
  const sample = members.find(row => row.realizations[player]);
  if (!sample || value == null || !equity) return null;
  const pot = sample.values[player] / (sample.equities[player] * sample.realizations[player]);
  return value / (equity * pot);
}
