// The card of the selected billboard, and the area on the map that it is seen from.
/** @import { BillboardDetail } from "../lib/types.js" */
/** @import { Mark } from "./store.js" */
import { api, isAbort, latestOnly, messageOf } from "../lib/api.js";
import { fill, find, h, iconButton, notice, onClick, refill, token } from "../lib/dom.js";
import { count } from "../lib/format.js";
import { destination } from "../lib/geometry.js";
import { nearView } from "../lib/map.js";
import { reporting } from "../lib/toast.js";
import { audienceByHour, facts, slotTable, vendorColumns } from "./billboard-parts.js";
import { cardPhoto } from "./card-photo.js";
import { correctBillboard } from "./correction.js";
import { lockButton, showLockButtons } from "./locks.js";
import { remedyButton } from "./remedy-button.js";
import { exposureInputs, exposureKey, state, update, watch } from "./store.js";
import { viewshedOf } from "./viewshed.js";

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
    () => [state.selected, state.plan, exposureKey()],
    () => {
      const signal = nextSignal();
      const mark = state.selected;
      card.hidden = !mark;
      ring.clearLayers();
      if (!mark) return;
      for (const layer of ringsRound({ ...mark, lon: nearView(map, mark.lon) })) ring.addLayer(layer);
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
  map.setView([mark.lat, nearView(map, mark.lon)], Math.max(map.getZoom(), 15), { animate: false });
  update({ picked: faces, selected: mark });
  keepClearOfCard(map, mark);
  card.focus();
}

function close() {
  const hadFocus = card.contains(document.activeElement);
  update({ selected: null });
  // A row of the inventory is drawn afresh when it is selected, and keeps its id.
  const back = opener?.isConnected ? opener : document.getElementById(opener?.id ?? "");
  if (hadFocus) (back instanceof HTMLElement ? back : find("#map")).focus();
  opener = null;
}

/**
 * @param {L.Map} map
 * @param {Mark} mark
 */
function keepClearOfCard(map, { lat, lon }) {
  const margin = 60;
  const size = map.getSize();
  const beside = card.offsetLeft > 3 * margin;
  const under = card.offsetTop > 2 * margin;
  const covered = L.point(beside ? size.x - card.offsetLeft : 0, under ? size.y - card.offsetTop : 0);
  const padding = { paddingTopLeft: L.point(margin, margin), paddingBottomRight: covered.add([margin, margin]) };
  map.panInside([lat, nearView(map, lon)], { ...padding, animate: false });
}

/** @param {Mark} mark */
function ringsRound(mark) {
  const centre = L.latLng(mark.lat, mark.lon);
  const style = { interactive: false, pmIgnore: true, color: token("ink"), weight: 2, fill: false };
  const pointer = L.circleMarker(centre, { ...style, radius: 11 });
  const view = viewshedOf(mark);
  if (!view) return [pointer];
  const area = {
    ...style,
    color: token("accent"),
    weight: 1.5,
    fill: true,
    fillOpacity: 0.1,
    dashArray: "4 4",
    className: "viewshed",
  };
  if (view.allRound) return [L.circle(centre, { ...area, radius: view.metres }), pointer];
  const steps = 24;
  const arc = Array.from({ length: steps + 1 }, (_, step) => {
    const [lon, lat] = destination(mark, view.metres, view.from + ((view.to - view.from) * step) / steps);
    return L.latLng(lat, lon);
  });
  return [L.polygon([centre, ...arc], area), pointer];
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
    h(
      "button",
      {
        type: "button",
        class: "link-button small edits",
        id: "correct",
        onclick: reporting(() => correctBillboard(mark)),
      },
      "Correct the price or availability",
    ),
    cardPhoto(mark, signal),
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
    if (!isAbort(error)) fill(more, notice("bad", h("p", {}, messageOf(error)), remedyButton(error)));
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
