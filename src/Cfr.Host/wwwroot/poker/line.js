// Lines, which are actions and dealt cards with blanks between them, and the players who take them.

const SpotPlayers = ["OOP", "IP"];

/** @type {(line: string) => string[]} */
export const wordsOf = line => line.split(/\s+/).filter(Boolean);

/** @type {(...parts: (string | string[])[]) => string} */
export const lineOf = (...parts) => parts.flat().filter(Boolean).join(" ");

/** @type {(player: number) => string} The name of a spot's player, counted from 1. */
export const spotPlayerName = player => SpotPlayers[player - 1];

/** @type {(job: import("../worker/types.js").Job, player: number) => string} */
export const playerName = (job, player) => job.pot ? spotPlayerName(player) : `Player ${player}`;
