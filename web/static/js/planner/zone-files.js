// Zones in and out of files. The server reads every format, and is the one judge of whether a shape is sound.
/** @import { ZoneCollection, ZoneShape } from "../lib/types.js" */
import { api, messageOf } from "../lib/api.js";
import { openDialog, tell } from "../lib/dialog.js";
import { find, h, onClick } from "../lib/dom.js";
import { count } from "../lib/format.js";
import { toast } from "../lib/toast.js";
import { cornersOf } from "../lib/zone-layer.js";
import { offerUndo } from "./history.js";
import { askHowToImport } from "./import-question.js";
import { collectionOf, withUnit, zonesOf } from "./request.js";
import { currentUnit, state } from "./store.js";
import { readStores } from "./store-addresses.js";
import { importStores } from "./stores.js";
import { setZones } from "./zones.js";

/** @typedef {(places: {lat: number, lon: number}[]) => void} Reveal brings places into view on the map */

/** @param {Reveal} reveal */
export function startZoneFiles(reveal) {
  const picker = find("#zone-file", HTMLInputElement);
  onClick(document, "#import-zones, #import-first-zones", () => picker.click());
  picker.addEventListener("change", async () => {
    const [file] = picker.files ?? [];
    if (file) await importZones(file, reveal);
    picker.value = "";
  });
  find("#export-zones").addEventListener("click", () => {
    const href = URL.createObjectURL(fileOf(state.zones));
    h("a", { href, download: "zones.geojson" }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  });
}

/**
 * Rejects, with the reason, when the zone's shape cannot be used.
 * @param {ZoneShape} zone
 * @param {AbortSignal} [signal]
 */
export async function checkShape(zone, signal) {
  await read(fileOf([zone]), signal);
}

/** @param {ZoneShape[]} zones */
function fileOf(zones) {
  return new File([JSON.stringify(collectionOf(zones))], "zones.geojson", { type: "application/geo+json" });
}

/**
 * @param {File} file
 * @param {AbortSignal} [signal]
 * @returns {Promise<{zones: ZoneCollection, warnings: {message: string}[]}>}
 */
function read(file, signal) {
  const form = new FormData();
  form.append("file", file);
  return api("POST", "/zones/read", form, signal);
}

/**
 * @param {File} file
 * @param {Reveal} reveal
 */
async function importZones(file, reveal) {
  const endNotice = toast(`Reading “${file.name}”…`);
  const answer = await read(file).catch((error) => void refuse(file, error, reveal));
  endNotice();
  if (!answer) return;
  const imported = withUnit(zonesOf(answer.zones), currentUnit());
  const choice = state.zones.length ? await askHowToImport(imported.length, state.zones.length, "zone") : "replace";
  if (!choice) return;
  setZones(choice === "add" ? [...state.zones, ...imported] : imported);
  reveal(cornersOf(imported));
  const done = `Imported ${count(imported.length, "zone")}`;
  const warnings = answer.warnings.map(({ message }) => message);
  if (warnings.length > 0) tell(done, warnings);
  else offerUndo(`${done}.`);
}

/**
 * A list of stores is easily given to the wrong button, so a file of points is offered as that.
 * @param {File} file
 * @param {unknown} error
 * @param {Reveal} reveal
 */
async function refuse(file, error, reveal) {
  const stores = await readStores(file).catch(() => null);
  if (!stores) return tell("The zones cannot be imported", [messageOf(error)]);
  const asStores = await openDialog({
    title: "The zones cannot be imported",
    body: [
      messageOf(error),
      `The file can be read as ${count(stores.places.length + stores.unplaced.length, "store")}, which one more step turns into zones.`,
    ],
    choices: [{ label: "Import as stores", value: "yes", tone: "primary" }],
    cancel: "Close",
  });
  if (asStores) await importStores(file, reveal);
}
