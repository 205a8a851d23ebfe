// The shapes of the worker's answers, as far as the page reads them. docs/api.md and docs/spots.md have their meaning.

/**
 * @typedef {object} Job
 * @property {string} id
 * @property {"game" | "study" | "solution"} kind
 * @property {"queued" | "running" | "paused" | "done" | "failed"} state
 * @property {number} iterations
 * @property {number} seconds
 * @property {number} progress
 * @property {?number} exploitability
 * @property {number} [correlatedGap]
 * @property {string} [unmeasured]
 * @property {?string} unit
 * @property {?{ target: ?number, iterations: ?number, seconds: ?number }} limits
 * @property {?number} pot It is null unless the game is a hold'em spot.
 * @property {number} [potValue] Only a spot for prizes has one.
 * @property {string} [chipUnit]
 * @property {?number} holeCards
 * @property {string[]} [dealtFlops]
 * @property {{ total: number, waiting: number, running: number, done: number, failed: number }} [flops]
 * @property {{ name: string, exploitability: number }} [worst]
 * @property {number} memoryBytes
 * @property {?number} precision
 * @property {?string} error
 * @property {string[]} warnings
 * @property {string} [caveat]
 * @property {?string} node
 * @property {string[]} [shards]
 */

/**
 * @typedef {object} Measurement
 * @property {?string} algorithm
 * @property {?string} stoppedBy
 * @property {?number} exploitability
 * @property {?number[]} values
 * @property {?number[]} gains
 * @property {number[]} [valueErrors]
 * @property {string} [unmeasured]
 * @property {number} [correlatedGap]
 */

/**
 * @typedef {object} Step A node of a betting tree.
 * @property {string} line
 * @property {"decision" | "deal" | "fold" | "showdown"} kind
 * @property {number} player
 * @property {number} pot
 * @property {?number} stack
 * @property {string[]} actions
 * @property {(?number)[]} potShares
 */

/**
 * @typedef {object} Hand
 * @property {string} hand
 * @property {number} reach
 * @property {?number} equity
 * @property {?number} value
 * @property {?string} made
 * @property {string[]} draws
 * @property {boolean} locked
 * @property {number[]} [probabilities] Only the hands of the player to act have these, and `actionValues`.
 * @property {?number[]} [actionValues]
 */

/**
 * @typedef {{ combos: number, equity: ?number, value: ?number, realization: ?number, hands: Hand[] }} Range
 */

/**
 * @typedef {object} Solved What a solve adds to a step.
 * @property {string} board
 * @property {string[]} deck
 * @property {(?number)[]} frequencies
 * @property {Hand[]} hands
 * @property {Range[]} ranges
 * @property {?number} reached
 * @property {boolean} rare
 * @property {string[]} rareActions
 * @property {boolean} locked
 * @property {boolean} resolved
 * @property {string[]} warnings
 */

/** @typedef {Step & Solved} Node */

/**
 * @typedef {object} ReportRow
 * @property {string} name
 * @property {number} weight
 * @property {number} reached
 * @property {(?number)[]} equities
 * @property {(?number)[]} values
 * @property {(?number)[]} realizations
 * @property {(?number)[]} frequencies
 */

/**
 * @typedef {object} Report
 * @property {string} line
 * @property {"flop" | "card" | "hand"} by
 * @property {string[]} actions
 * @property {ReportRow[]} rows
 * @property {ReportRow} total
 * @property {boolean} resolved
 * @property {number} [missingFlops]
 * @property {number} [blockedFlops]
 */

export {};
