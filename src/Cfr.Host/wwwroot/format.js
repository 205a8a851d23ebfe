// Numbers as the command line writes them.

export const Missing = "–";

/** A smaller share is written as 0.0%. */
export const LeastVisibleShare = 0.0005;

const ByteUnits = ["bytes", "kB", "MB", "GB", "TB"];
const SecondsInMinute = 60;
const SecondsInHour = 3600;

export const count = number => number.toLocaleString("en-US");

export function percent(share) {
  if (share == null) return Missing;
  return `${(100 * share).toFixed(1)}%`;
}

export function chips(value) {
  if (value == null) return Missing;

  // A small loss would otherwise be written as -0.00.
  const roundsToZero = Math.abs(value) < 0.005;
  return (roundsToZero ? 0 : value).toFixed(2);
}

/** Three significant digits, with an exponent if the number is very small or very large. */
export function figure(value) {
  const rounded = Number(value.toPrecision(3));
  const needsExponent = rounded !== 0 && (rounded < 1e-4 || rounded >= 1e7);
  return needsExponent ? rounded.toExponential() : `${rounded}`;
}

export function bytes(size) {
  // A size that would be rounded to 1000 of one unit takes the next.
  const roundedUp = Math.max(1, size * 1.0005);
  const powerOfThousand = Math.floor(Math.log10(roundedUp) / 3);
  const unit = Math.min(ByteUnits.length - 1, powerOfThousand);
  return `${figure(size / 1000 ** unit)} ${ByteUnits[unit]}`;
}

export function duration(seconds) {
  if (seconds < 2 * SecondsInMinute) return `${figure(seconds)} s`;
  if (seconds < 2 * SecondsInHour) return `${figure(seconds / SecondsInMinute)} min`;
  return `${figure(seconds / SecondsInHour)} h`;
}

/** An exploitability in a job's unit, and for a spot also as a share of the pot. */
export function exploitability(job, value) {
  const amount = `${figure(value)} ${job.unit}`;
  return job.pot ? `${amount}, ${figure(100 * value / job.pot)}% of the pot` : amount;
}
