// Zones in and out of files. The server reads every format, and is the one judge of whether a shape is sound.
/** @import { ZoneCollection, ZoneShape } from "../lib/types.js" */
import { api, messageOf } from "../lib/api.js";
import { openDialog, tell } from "../lib/dialog.js";
import { find, h } from "../lib/dom.js";
import { count } from "../lib/format.js";
import { toast } from "../lib/toast.js";
import { collectionOf, withUnit, zonesOf } from "./request.js";
import { currentUnit, state } from "./store.js";
import { offerUndo, setZones } from "./zones.js";

/** @param {(zones: ZoneShape[]) => void} reveal shows imported zones on the map */
export function startZoneFiles(reveal) {
  const picker = find("#zone-file", HTMLInputElement);
  find("#import-zones").addEventListener("click", () => picker.click());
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
 * @param {(zones: ZoneShape[]) => void} reveal
 */
async function importZones(file, reveal) {
  const endNotice = toast(`Reading “${file.name}”…`);
  const answer = await read(file).catch((error) => void tell("The zones cannot be imported", [messageOf(error)]));
  endNotice();
  if (!answer) return;
  const imported = withUnit(zonesOf(answer.zones), currentUnit());
  const choice = state.zones.length ? await askHowToImport(imported.length) : "replace";
  if (!choice) return;
  setZones(choice === "add" ? [...state.zones, ...imported] : imported);
  reveal(imported);
  const done = `Imported ${count(imported.length, "zone")}`;
  const warnings = answer.warnings.map(({ message }) => message);
  if (warnings.length > 0) tell(done, warnings);
  else offerUndo(`${done}.`);
}

/** @param {number} found */
function askHowToImport(found) {
  return openDialog({
    title: `Import ${count(found, "zone")}`,
    body: [`You already have ${count(state.zones.length, "zone")}. Either choice can be undone.`],
    choices: [
      { label: "Add to mine", value: "add" },
      { label: "Replace mine", value: "replace", tone: "primary" },
    ],
  });
}
