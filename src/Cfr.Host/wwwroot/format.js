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

/** A hand's or a range's value. Prizes come in any unit, so their decimals show a thousandth of the pot's worth. */
export function worth(job, value) {
  if (value == null) return Missing;
  const decimals = job.potValue ? Math.min(Math.max(3 - Math.floor(Math.log10(job.potValue)), 2), 10) : 2;

  // A small loss would otherwise be written as -0.00.
  const roundsToZero = Math.abs(value) < 0.5 / 10 ** decimals;
  return (roundsToZero ? 0 : value).toFixed(decimals);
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
  const potValue = job.potValue ?? job.pot;
  return potValue ? `${amount}, ${figure(100 * value / potValue)}% of the pot` : amount;
}
