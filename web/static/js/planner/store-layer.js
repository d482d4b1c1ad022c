// The stores on the map, and pinning new ones.
/** @import { Spot, Tile } from "../lib/canvas-layer.js" */
/** @import { Place } from "../lib/types.js" */
import { CanvasLayer, disc, pixelsPerMetre, spotAt } from "../lib/canvas-layer.js";
import { find, h, token } from "../lib/dom.js";
import { DECIMALS } from "../lib/geometry.js";
import { nearView } from "../lib/map.js";
import { tidyLabelsSoon } from "../lib/zone-layer.js";
import { hidePrompt, showPrompt } from "./prompt.js";
import { state, update, watch } from "./store.js";
import { addStore } from "./stores.js";

/** With more stores in view, their names would bury the map. */
const MOST_NAMED = 60;
/** From this zoom on, pins are full size and named. Further out they are named only while their list is open. */
const CLOSE_ZOOM = 12.5;
/** Its point is at the origin. */
const PIN = new Path2D("M0 0C-3-5-7-8-7-13a7 7 0 0 1 14 0C7-8 3-5 0 0z");
const brief = find("#brief", HTMLDetailsElement);
const colour = token("store");

/** @type {(Place & Spot)[]} */
let pins = [];
/** @type {number[]} */
let distances = [];

/** @param {L.Map} map */
export function startStoreLayer(map) {
  const layer = new CanvasLayer(paint, { pane: "billboards", zIndex: 0 }).addTo(map);
  const labels = L.layerGroup().addTo(map);
  const showNames = () => {
    labels.clearLayers();
    const bounds = map.getBounds();
    const inView = pins
      .map((pin) => ({ ...pin, lon: nearView(map, pin.lon) }))
      .filter(({ lat, lon }) => bounds.contains([lat, lon]));
    const wanted = brief.open || map.getZoom() >= CLOSE_ZOOM;
    if (wanted && inView.length <= MOST_NAMED) for (const pin of inView) labels.addLayer(labelOf(pin));
    tidyLabelsSoon();
  };
  map.on("moveend", showNames);
  brief.addEventListener("toggle", showNames);
  watch(
    () => [state.inputs.places, state.inputs.only, state.inputs.rules],
    () => {
      const { places, only, rules } = state.inputs;
      const selectors = [...only, ...rules.flatMap(({ where }) => where ?? [])];
      pins = places.map((place) => ({ ...place, ...spotAt(place.lat, place.lon) }));
      const ranges = [...selectors.filter(({ near_places }) => near_places), ...rules];
      distances = [...new Set(ranges.flatMap(({ within_m }) => within_m || []))];
      find("#legend-stores").hidden = pins.length === 0;
      layer.repaint();
      showNames();
    },
  );
  pinOnClick(map);
}

/** @param {Place} place */
function labelOf({ name, lat, lon }) {
  const options = { permanent: true, className: "zone-label store-label", opacity: 1, offset: L.point(0, -5) };
  // Leaflet reads a string as HTML, so the name goes in as an element.
  return L.tooltip({ ...options, direction: "bottom" })
    .setLatLng([lat, lon])
    .setContent(h("span", {}, name));
}

/** @param {L.Map} map */
function pinOnClick(map) {
  const button = find("#pin-stores");
  const pin = (/** @type {L.LeafletMouseEvent} */ { latlng }) => {
    const [lat, lon] = [latlng.lat, latlng.wrap().lng].map((degrees) => Number(degrees.toFixed(DECIMALS)));
    addStore({ lat, lon });
  };
  const setPinning = (/** @type {boolean} */ on) => {
    button.ariaPressed = String(on);
    map.getContainer().classList.toggle("pinning", on);
    if (on) map.on("click", pin);
    else map.off("click", pin);
  };
  button.addEventListener("click", () => {
    if (button.ariaPressed === "true") return hidePrompt();
    map.pm.disableDraw();
    update({ editing: null, selected: null });
    showPrompt("Click the map where each store stands.", "Done", hidePrompt, { onGone: () => setPinning(false) });
    setPinning(true);
  });
}

/** @param {Tile} tile */
function paint({ pen, zoom, size, pixel, each }) {
  pen.strokeStyle = colour;
  pen.globalAlpha = 0.6;
  pen.setLineDash([4, 4]);
  for (const pin of pins) {
    const { x, y } = pixel(pin);
    for (const metres of distances) {
      const radius = metres * pixelsPerMetre(pin.lat, zoom);
      if (Math.max(Math.abs(x - size / 2), Math.abs(y - size / 2)) > size / 2 + radius) continue;
      pen.beginPath();
      pen.arc(x, y, radius, 0, 2 * Math.PI);
      pen.stroke();
    }
  }
  pen.globalAlpha = 1;
  pen.setLineDash([]);
  each(pins, (x, y) => {
    const scale = zoom >= CLOSE_ZOOM ? 1 : 0.7;
    pen.save();
    pen.transform(scale, 0, 0, scale, x, y);
    pen.strokeStyle = "#fff";
    pen.lineWidth = 2;
    pen.fillStyle = colour;
    pen.stroke(PIN);
    pen.fill(PIN);
    disc(pen, 0, -13, 2.5, "#fff");
    pen.restore();
  });
}
