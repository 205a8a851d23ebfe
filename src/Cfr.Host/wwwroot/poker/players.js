// The names and colours of the players, who are counted from 1.
import { html } from "../ui/preact.js";

/** @import { View } from "../ui/preact.js" */
/** @import { Job } from "../worker/types.js" */

const SpotPlayers = ["OOP", "IP"];

/** @type {(player: number) => string} */
export const spotPlayerName = player => SpotPlayers[player - 1];

/** @type {(job: Job, player: number) => string} */
export const playerName = (job, player) => job.pot ? spotPlayerName(player) : `Player ${player}`;

/** @type {(player: number) => number} In a game for two. */
export const opponentOf = player => 3 - player;

/** @type {(player: number) => string} All players after the first share a colour. */
export const playerColour = player => `var(--player-${Math.min(player, 2)})`;

/** @type {(props: { player: number }) => View} */
export const PlayerDot = ({ player }) => html`<i class="player-dot" style=${{ "--colour": playerColour(player) }} />`;
