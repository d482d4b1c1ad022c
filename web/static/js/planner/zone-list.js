// The list of zones, and what acts on all of them.
import { openDialog } from "../lib/dialog.js";
import { find, findAll, h } from "../lib/dom.js";
import { count, integer } from "../lib/format.js";
import { offerUndo } from "./history.js";
import { MinimumControls } from "./minimum.js";
import { currentUnit, state, update, watch } from "./store.js";
import { ZoneRow } from "./zone-row.js";
import { setZones, withDemand } from "./zones.js";

const list = find("#zone-list");
/** @type {Map<number, ZoneRow>} */
const rows = new Map();

export function startZoneList() {
  find("#set-all-minimums").addEventListener("click", setAllMinimums);
  find("#delete-zones").addEventListener("click", deleteAll);
  watch(() => [state.zones, state.previews, state.editing, state.openZone, state.shadeBy, currentUnit()], showRows);
  watch(() => [state.zones], showHeader);
  watch(
    () => [state.highlighted],
    () => {
      for (const [key, row] of rows) row.element.classList.toggle("highlighted", key === state.highlighted);
    },
  );
}

/** @param {number} key */
export function focusZoneName(key) {
  update({ openZone: key });
  rows.get(key)?.focusName();
  scrollToZone(key);
}

/**
 * Brings a zone's row into view, unless the list is below the map and the page would jump.
 * @param {number} key
 */
export function scrollToZone(key) {
  const besideMap = list.getBoundingClientRect().right <= find("#map").getBoundingClientRect().left + 1;
  if (besideMap) rows.get(key)?.element.scrollIntoView({ block: "nearest" });
}

function showRows() {
  const keys = new Set(state.zones.map(({ key }) => key));
  for (const [key, row] of rows) {
    if (keys.has(key)) continue;
    rows.delete(key);
    row.element.remove();
  }
  let next = list.firstElementChild;
  for (const zone of state.zones) {
    const row = rows.get(zone.key) ?? new ZoneRow(zone);
    rows.set(zone.key, row);
    row.show(zone);
    if (row.element === next) next = next.nextElementSibling;
    else list.insertBefore(row.element, next);
  }
}

function showHeader() {
  const none = state.zones.length === 0;
  find("#zones-count").textContent = none ? "" : integer(state.zones.length);
  find("#zones-hint").hidden = !none;
  for (const action of findAll("#zones-menu [data-needs-zones], #zones-column")) action.hidden = none;
}

async function setAllMinimums() {
  const minimum = new MinimumControls(false);
  minimum.label("every zone");
  minimum.show({ min_share: 0 });
  const fields = h("div", { class: "field-pair" }, minimum.value, minimum.kind);
  fields.addEventListener("input", () => minimum.value.setCustomValidity(minimum.read() ? "" : minimum.advice));
  const advice =
    "“% of max” is a share of the most that each zone’s own billboards could reach, so it suits zones of any size. " +
    "Leave the number out to clear every minimum. Zones that are kept out stay so.";
  const chosen = await openDialog({
    title: "Set a minimum for all zones",
    body: [fields, h("p", { class: "hint" }, advice)],
    choices: [{ label: "Set all", value: "yes", tone: "primary" }],
  });
  const demand = minimum.read();
  if (chosen && demand)
    setZones(state.zones.map((zone) => (zone.properties.exclude ? zone : withDemand(zone, demand))));
}

function deleteAll() {
  const deleted = count(state.zones.length, "zone");
  setZones([]);
  find("#undo").focus();
  offerUndo(`Deleted ${deleted}.`);
}
