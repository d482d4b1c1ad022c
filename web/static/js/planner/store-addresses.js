// Stores that a file gives by address. The page asks for one address at a time, so that it can show progress and stop.
/** @import { Match, Point } from "../lib/addresses.js" */
/** @import { Place } from "../lib/types.js" */
import { addressCredit, canLookUp, searchAddress } from "../lib/addresses.js";
import { api, isAbort, messageOf } from "../lib/api.js";
import { openDialog } from "../lib/dialog.js";
import { h } from "../lib/dom.js";
import { count, integer } from "../lib/format.js";
import { pickPlace } from "../lib/place-picker.js";
import { state } from "./store.js";

/** @typedef {{name: string, address: string, why: string, matches?: Match[]}} Unplaced */
/** @typedef {{message: string, about?: string}} Warning */
/**
 * @typedef {{places: Place[], unplaced: Unplaced[], needs_city: boolean, pending: string[],
 *   warnings: Warning[]}} ReadStores
 */

const MOST_LISTED = 200;

/**
 * Reads a file, and sends none of its addresses anywhere.
 * @param {File} file
 * @param {string} [city]
 * @returns {Promise<ReadStores>}
 */
export function readStores(file, city = "") {
  const form = new FormData();
  form.append("file", file);
  form.append("city", city);
  form.append("look_up", "no");
  return api("POST", "/places/read", form);
}

/**
 * Looks up the rows with no coordinates, and asks about those that are not sure.
 * @param {File} file
 * @param {ReadStores} read
 * @returns {Promise<ReadStores | null>} null when the user gives up
 */
export async function placeStores(file, read) {
  const city = read.needs_city ? await askCity() : "";
  if (city === null) return null;
  if (city) read = await readStores(file, city);
  if (read.pending.length > 0) {
    await lookUp(read.pending);
    read = await readStores(file, city);
  }
  return read.unplaced.length > 0 ? settle(read) : read;
}

async function askCity() {
  const input = h("input", { id: "stores-city", maxlength: 100, placeholder: "Such as Portland, Maine" });
  const answer = openDialog({
    title: "Which city are the stores in?",
    body: [
      "Some addresses name no city, and cannot be looked up without one.",
      h("div", { class: "field" }, h("label", { for: input.id }, "City"), input),
    ],
    choices: [{ label: "Look them up", value: "yes", tone: "primary" }],
  });
  return (await answer) ? input.value.trim() : null;
}

/** @param {string[]} addresses */
async function lookUp(addresses) {
  const [status, stop] = [h("p", { role: "status" }), new AbortController()];
  const bar = h("progress", { max: addresses.length, "aria-label": "Progress" });
  openDialog({ title: "Looking up the addresses", body: [status, bar], choices: [], cancel: "Stop" }).then(() =>
    stop.abort(),
  );
  const tryAgain = (/** @type {unknown} */ error) =>
    openDialog({
      title: "The lookup has stopped",
      body: [messageOf(error)],
      choices: [{ label: "Try again", value: "yes", tone: "primary" }],
      cancel: "Go on without the rest",
    });
  for (let done = 0; done < addresses.length; ) {
    status.textContent = `${integer(done)} of ${integer(addresses.length)}, at one a second.`;
    bar.value = done;
    try {
      await searchAddress(addresses[done], undefined, stop.signal);
      done++;
    } catch (error) {
      if (isAbort(error) || !(await tryAgain(error))) break;
    }
  }
  bar.closest("dialog")?.close();
}

/** @param {ReadStores} read */
async function settle(read) {
  /** @type {Map<Unplaced, Point>} */
  const picked = new Map();
  const others = read.places.length > 0 ? read.places : [...state.billboards.values()];
  const row = (/** @type {Unplaced} */ store) => {
    const { name, address, matches } = store;
    const why = h("p", { class: "hint" }, store.why);
    const onclick = async () => {
      const point = await pickPlace({ title: `Place ${name}`, address, matches, others, start: picked.get(store) });
      if (!point) return;
      picked.set(store, point);
      why.textContent = "Placed by hand.";
    };
    const button = h("button", { type: "button", class: "button small", onclick }, "Place on the map");
    return h("li", {}, h("div", {}, h("strong", {}, name), ` ${address}`, why), button);
  };
  const goesOn = await openDialog({
    title: `${count(read.unplaced.length, "store")} without a sure place`,
    body: [
      `A store that you do not place is left out. Placed already: ${count(read.places.length, "store")}.`,
      h("ul", { class: "plain-list unplaced-rows" }, ...read.unplaced.slice(0, MOST_LISTED).map(row)),
      canLookUp && addressCredit(),
    ],
    choices: [{ label: "Import", value: "yes", tone: "primary" }],
  });
  const places = [...read.places, ...[...picked].map(([{ name }, point]) => ({ name, ...point }))];
  if (!goesOn || places.length === 0) return null;
  return { ...read, places, warnings: read.warnings.filter(({ about }) => about !== "unplaced") };
}
