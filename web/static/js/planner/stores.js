// The list of stores, or other places, that filters and rules measure from.
/** @import { Place } from "../lib/types.js" */
import { messageOf } from "../lib/api.js";
import { openDialog, tell } from "../lib/dialog.js";
import { fill, find, h, iconButton } from "../lib/dom.js";
import { count, integer } from "../lib/format.js";
import { circlePolygon } from "../lib/geometry.js";
import { toast } from "../lib/toast.js";
import { addFilter } from "./filters.js";
import { offerUndo } from "./history.js";
import { askHowToImport } from "./import-question.js";
import { dialogField, dialogNumber, KINDS } from "./number-field.js";
import { canonical, newZone } from "./request.js";
import { FILTERS } from "./sentences.js";
import { setInputs, state, watch } from "./store.js";
import { placeStores, readStores } from "./store-addresses.js";
import { setZones } from "./zones.js";

const MOST_LISTED = 200;

const list = find("#store-list");
const importButton = find("#import-stores");
/** The stores that the rows show. Rows are rebuilt only for others, so that typing keeps its place. */
let shown = /** @type {Place[] | null} */ (null);

/** @param {(places: Place[]) => void} reveal shows imported stores on the map */
export function startStores(reveal) {
  const picker = find("#store-file", HTMLInputElement);
  importButton.addEventListener("click", () => picker.click());
  picker.addEventListener("change", async () => {
    const [file] = picker.files ?? [];
    if (file) await importStores(file, reveal);
    picker.value = "";
  });
  find("#near-stores").addEventListener("click", () => addFilter(FILTERS[0]));
  find("#stores-to-zones").addEventListener("click", makeZones);
  find("#delete-stores").addEventListener("click", () => {
    replace([], `Deleted ${count(state.inputs.places.length, "store")}.`);
    importButton.focus();
  });
  watch(() => [state.inputs.places, state.inputs.only], show);
}

/** @param {{lat: number, lon: number}} place */
export function addStore({ lat, lon }) {
  const { places } = state.inputs;
  const names = new Set(places.map(({ name }) => name));
  let number = places.length + 1;
  while (names.has(`Store ${number}`)) number++;
  setInputs({ places: [...places, { name: `Store ${number}`, lat, lon }] });
  list.scrollTop = list.scrollHeight;
}

function show() {
  const { places, only } = state.inputs;
  const none = places.length === 0;
  find("#stores-count").textContent = none ? "" : integer(places.length);
  find("#stores-hint").hidden = !none;
  find("#store-actions").hidden = none;
  find("[popovertarget=stores-menu]").hidden = none;
  find("#near-stores").hidden = only.some(({ near_places, not }) => near_places && !not);
  if (places === shown) return;
  shown = places;
  const more = places.length - MOST_LISTED;
  fill(
    list,
    ...places.slice(0, MOST_LISTED).map(row),
    more > 0 && h("li", { class: "hint" }, `And ${integer(more)} more.`),
  );
}

/**
 * @param {Place} place
 * @param {number} index
 */
function row(place, index) {
  const current = () => state.inputs.places[index];
  const name = h("input", { class: "quiet-input", value: place.name, "aria-label": "Store name", maxlength: 200 });
  name.addEventListener("input", () => {
    if (!name.value.trim()) return;
    shown = state.inputs.places.with(index, { ...current(), name: name.value.trim() });
    setInputs({ places: shown });
  });
  name.addEventListener("change", () => {
    name.value = current().name ?? "";
  });
  name.addEventListener("keydown", (event) => event.key === "Enter" && event.preventDefault());
  const remove = () => {
    importButton.focus();
    replace(state.inputs.places.toSpliced(index, 1), `Deleted “${current().name}”.`);
  };
  return h("li", {}, name, iconButton("trash", `Delete store ${index + 1}`, remove));
}

/**
 * @param {Place[]} places
 * @param {string} message
 */
function replace(places, message) {
  setInputs({ places });
  offerUndo(message);
}

/**
 * @param {File} file
 * @param {(places: Place[]) => void} reveal
 */
export async function importStores(file, reveal) {
  const read = await readStores(file)
    .then((found) => placeStores(file, found))
    .catch((error) => void tell("The stores cannot be imported", [messageOf(error)]));
  if (!read) return;
  const { places, warnings } = read;
  const before = state.inputs.places;
  const choice = before.length ? await askHowToImport(places.length, before.length, "store") : "replace";
  if (!choice) return;
  const done = `Imported ${count(places.length, "store")}`;
  replace(choice === "add" ? [...before, ...places] : places, `${done}.`);
  find("#brief", HTMLDetailsElement).open = true;
  reveal(places);
  if (warnings.length > 0)
    tell(
      done,
      warnings.map(({ message }) => message),
    );
}

async function makeZones() {
  const input = h("input", {
    id: "store-radius",
    inputmode: "decimal",
    value: state.distanceUnit === "mi" ? "0.25" : "500",
  });
  const radius = dialogNumber(input, KINDS.distance);
  const field = dialogField("Radius", input, KINDS.distance.unit());
  const answer = openDialog({
    title: "Make a zone round each store",
    body: [field, h("p", { class: "hint" }, "Each zone can then have its own minimum, and gets its own figures.")],
    choices: [{ label: `Make ${count(state.inputs.places.length, "zone")}`, value: "yes", tone: "primary" }],
  });
  input.select();
  if (!(await answer)) return;
  const made = new Set(state.zones.map(({ properties }) => canonical(properties.circle)));
  const zones = state.inputs.places.flatMap(({ name = "", lat, lon }) => {
    const circle = { lat, lon, radius_m: radius() ?? 0 };
    return made.has(canonical(circle))
      ? []
      : newZone({ geometry: circlePolygon(circle), properties: { name, circle } });
  });
  if (zones.length === 0) return toast("Every store has such a zone already.");
  setZones([...state.zones, ...zones]);
  offerUndo(`Made ${count(zones.length, "zone")}.`);
}
