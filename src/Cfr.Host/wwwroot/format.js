// Numbers as the command line writes them.

export const count = number => number.toLocaleString("en-US");

export const percent = share => share == null ? "–" : `${(100 * share).toFixed(1)}%`;

export const chips = value => value == null ? "–" : (Math.abs(value) < 0.005 ? 0 : value).toFixed(2);

export function figure(value) {
  const rounded = Number(value.toPrecision(3));
  return rounded !== 0 && (rounded < 1e-4 || rounded >= 1e7) ? rounded.toExponential() : `${rounded}`;
}

export function bytes(size) {
  const units = ["bytes", "kB", "MB", "GB", "TB"];
  const unit = Math.min(units.length - 1, Math.floor(Math.log10(Math.max(1, size * 1.0005)) / 3));
  return `${figure(size / 1000 ** unit)} ${units[unit]}`;
}

export const duration = seconds => seconds < 120 ? `${figure(seconds)} s` : seconds < 7200 ? `${figure(seconds / 60)} min` : `${figure(seconds / 3600)} h`;

/** An exploitability of a job, with its unit. */
export const amount = (job, value) => `${figure(value)} ${job.unit}${job.pot ? `, ${figure(100 * value / job.pot)}% of the pot` : ""}`;
