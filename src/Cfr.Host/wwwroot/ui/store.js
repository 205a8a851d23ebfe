// Values that live outside the components, and redraw those that use them.
import { useLayoutEffect, useRedraw } from "./preact.js";

/**
 * @template T
 * @typedef {object} Store
 * @property {() => T} get
 * @property {(value: T) => void} set
 * @property {() => T} use A hook that gives the value, and redraws its component when that changes.
 */

/**
 * @template T
 * @param {T} value
 * @returns {Store<T>}
 */
export function createStore(value) {
  const listeners = new Set();

  function set(next) {
    value = next;
    for (const listener of listeners) listener();
  }

  function use() {
    const redraw = useRedraw();
    const drawn = value;
    useLayoutEffect(() => {
      listeners.add(redraw);
      if (value !== drawn) redraw();
      return () => listeners.delete(redraw);
    }, []);
    return value;
  }

  return { get: () => value, set, use };
}

/**
 * A store that outlasts a reload. Each tab has its own value.
 * @template {object} T
 * @param {string} key
 * @param {T} initial Its fields fill in those that a saved value lacks.
 * @param {{ outlastsTab?: boolean }} [options] With `outlastsTab`, a new tab starts with the last value of any tab.
 * @returns {Store<T>}
 */
export function createSavedStore(key, initial, { outlastsTab = false } = {}) {
  const storages = outlastsTab ? ["sessionStorage", "localStorage"] : ["sessionStorage"];
  const saved = storages.map(storage => read(storage, key)).find(Boolean);
  const store = createStore({ ...initial, ...saved });

  function set(value) {
    store.set(value);
    for (const storage of storages) write(storage, key, value);
  }

  return { ...store, set };
}

// A browser may deny storage or run out of it. The value then lasts as long as the page.

function read(storage, key) {
  try {
    return JSON.parse(window[storage].getItem(key));
  } catch {
    return null;
  }
}

function write(storage, key, value) {
  try {
    window[storage].setItem(key, JSON.stringify(value));
  } catch (error) {
    console.warn(`The ${key} cannot be saved: ${error.message}`);
  }
}
