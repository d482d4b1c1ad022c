// The card of the selected billboard, and its radius on the map.
/** @import { BillboardDetail } from "../lib/types.js" */
/** @import { Mark } from "./store.js" */
import { api, isAbort, latestOnly, messageOf } from "../lib/api.js";
import { fill, find, h, iconButton, notice, onClick, refill, token } from "../lib/dom.js";
import { count } from "../lib/format.js";
import { audienceByHour, facts, slotTable, vendorColumns } from "./billboard-parts.js";
import { lockButton, showLockButtons } from "./locks.js";
import { currentDataset, exposureInputs, state, update, watch } from "./store.js";

/** Far zoomed out, a click can cover thousands. */
const MOST_OFFERED = 50;

const card = find("#billboard-card");
const nextSignal = latestOnly();
/** Where the focus goes back to when the card closes. */
let opener = /** @type {Element | null} */ (null);

/** @param {L.Map} map */
export function startBillboardCard(map) {
  onClick(document, "[data-show]", (button) => reveal(map, button.dataset.show ?? ""));
  document.addEventListener("keydown", (event) => {
    if (event.key === "Escape" && state.selected && !document.querySelector("dialog[open]")) close();
  });
  const ring = L.layerGroup().addTo(map);
  watch(
    () => [state.selected, state.plan, ...Object.values(exposureInputs())],
    () => {
      const signal = nextSignal();
      const mark = state.selected;
      card.hidden = !mark;
      ring.clearLayers();
      if (!mark) return;
      for (const layer of ringsRound(mark)) ring.addLayer(layer);
      show(mark, signal);
    },
  );
  watch(
    () => [state.selected],
    () => state.selected && keepClearOfCard(map, state.selected),
  );
}

/**
 * Goes to a billboard and opens its card.
 * @param {L.Map} map
 * @param {string} id
 */
export function reveal(map, id) {
  const mark = state.billboards.get(id);
  if (!mark) return;
  const faces = [...state.billboards.values()].filter(({ lat, lon }) => lat === mark.lat && lon === mark.lon);
  opener = document.activeElement;
  map.setView([mark.lat, mark.lon], Math.max(map.getZoom(), 15), { animate: false });
  update({ picked: faces, selected: mark });
  keepClearOfCard(map, mark);
  card.focus();
}

function close() {
  const hadFocus = card.contains(document.activeElement);
  update({ selected: null });
  if (hadFocus) (opener instanceof HTMLElement && opener.isConnected ? opener : find("#map")).focus();
  opener = null;
}

/**
 * @param {L.Map} map
 * @param {Mark} mark
 */
function keepClearOfCard(map, { lat, lon }) {
  const margin = 60;
  const size = map.getSize();
  const beside = card.offsetWidth + 3 * margin < size.x;
  const under = card.offsetTop > 2 * margin;
  const covered = L.point(beside ? card.offsetWidth : 0, under ? size.y - card.offsetTop : 0);
  const nearestCopy = lon + 360 * Math.round((map.getCenter().lng - lon) / 360);
  const padding = { paddingTopLeft: L.point(margin, margin), paddingBottomRight: covered.add([margin, margin]) };
  map.panInside([lat, nearestCopy], { ...padding, animate: false });
}

/** @param {Mark} mark */
function ringsRound({ lat, lon }) {
  const style = { interactive: false, pmIgnore: true, color: token("ink"), weight: 2, fill: false };
  const pointer = L.circleMarker([lat, lon], { ...style, radius: 11 });
  if (!currentDataset().from) return [pointer];
  const reach = { ...style, color: token("accent"), weight: 1.5, fill: true, fillOpacity: 0.1, dashArray: "4 4" };
  return [L.circle([lat, lon], { ...reach, radius: state.inputs.radius_m }), pointer];
}

/**
 * Shows what the page knows at once, and the audience when it arrives.
 * @param {Mark} mark
 * @param {AbortSignal} signal
 */
async function show(mark, signal) {
  const more = h(
    "div",
    { class: "stack" },
    h("p", { class: "row muted" }, h("span", { class: "spinner" }), "Loading…"),
  );
  const title = h("div", {}, h("h2", {}, mark.name || mark.id), mark.name && h("p", { class: "hint" }, mark.id));
  refill(
    card,
    h("header", {}, title, iconButton("close", "Close the billboard’s details", close)),
    faceChooser(mark),
    h(
      "div",
      { class: "field-pair" },
      lockButton("include", mark.id, "this billboard", { withText: true }),
      lockButton("exclude", mark.id, "this billboard", { withText: true }),
    ),
    facts(mark),
    more,
  );
  showLockButtons();
  try {
    const request = exposureInputs();
    /** @type {BillboardDetail} */
    const detail = await api(
      "POST",
      `/datasets/${request.dataset_id}/billboard`,
      { billboard_id: mark.id, request },
      signal,
    );
    fill(more, audienceByHour(detail), slotTable(detail), vendorColumns(detail));
    showLockButtons();
  } catch (error) {
    if (!isAbort(error)) fill(more, notice("bad", messageOf(error)));
  }
}

/** @param {Mark} mark */
function faceChooser(mark) {
  const { picked } = state;
  if (picked.length < 2) return null;
  const options = picked
    .slice(0, MOST_OFFERED)
    .map((face) => h("option", { selected: face === mark }, face.name ? `${face.id} · ${face.name}` : face.id));
  const select = h("select", { id: "face" }, ...options);
  select.addEventListener("change", () => update({ selected: picked[select.selectedIndex] }));
  const label = `${count(picked.length, "billboard")} here${picked.length > MOST_OFFERED ? ": zoom in to pick any" : ""}`;
  return h("div", { class: "field" }, h("label", { for: "face" }, label), select);
}
