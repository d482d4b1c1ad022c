// The map that every page starts from. Leaflet is a global, loaded by the layout.
import { h } from "./dom.js";

/**
 * Makes a map with the server's street tiles. Without them it keeps a plain background, and says so.
 * @param {HTMLElement} element with the class "map"
 * @param {L.MapOptions} [options]
 */
export function baseMap(element, options = {}) {
  const map = L.map(element, { zoomControl: false, minZoom: 1, maxZoom: 19, zoomSnap: 0.125, ...options });
  map.setView([20, 0], 2);
  map.attributionControl.setPrefix(false);
  addTiles(map);
  addScale(map);
  L.control.zoom({ position: "bottomright" }).addTo(map);
  const resizing = new ResizeObserver(() => map.invalidateSize());
  resizing.observe(element);
  map.on("unload", () => resizing.disconnect());
  return map;
}

/**
 * The scale follows the map element's data-distance-unit, and has both units while that is not known.
 * @param {L.Map} map
 */
function addScale(map) {
  const scale = L.control.scale({ position: "bottomright" }).addTo(map);
  const [metric, imperial] = scale.getContainer()?.children ?? [];
  metric.classList.add("scale-km");
  imperial.classList.add("scale-mi");
}

/** @param {L.Map} map */
function addTiles(map) {
  const { tiles, attribution = "", attributionUrl } = document.body.dataset;
  const text = tiles ? "The street map did not load. Everything else works." : "Street map off";
  const notice = h("p", { class: "map-notice", hidden: Boolean(tiles) }, text);
  const control = new L.Control({ position: "bottomright" });
  control.onAdd = () => notice;
  control.addTo(map);
  if (!tiles) return;

  // Leaflet reads an attribution as HTML, and ours is plain text.
  const credit = attributionUrl
    ? h("a", { href: attributionUrl, target: "_blank", rel: "noopener" }, attribution)
    : attribution;
  const escaped = h("span", {}, credit).innerHTML;
  const layer = L.tileLayer(tiles, { attribution: escaped, maxZoom: 19, className: "street-tiles" });
  let failed = false;
  layer.on("loading", () => {
    failed = false;
  });
  layer.on("tileerror", () => {
    failed = true;
  });
  layer.on("load", () => {
    notice.hidden = !failed;
  });
  // The page fits the map to its data at once, and tiles of the whole world would be fetched for nothing.
  setTimeout(() => layer.addTo(map));
}

/**
 * Returns the box round some places, taking the short way over the date line.
 * @param {{lat: number, lon: number}[]} places
 * @returns {L.LatLngBounds} not valid when there are none
 */
export function boundsOf(places) {
  const plain = L.latLngBounds([]);
  const wrapped = L.latLngBounds([]);
  for (const { lat, lon } of places) {
    plain.extend([lat, lon]);
    wrapped.extend([lat, lon < 0 ? lon + 360 : lon]);
  }
  const width = (/** @type {L.LatLngBounds} */ box) => box.getEast() - box.getWest();
  return plain.isValid() && width(plain) > 180 && width(wrapped) < 90 ? wrapped : plain;
}

/**
 * Returns a longitude on the copy of the world that is in view. Leaflet draws a shape on one copy only.
 * @param {L.Map} map
 * @param {number} lon
 */
export function nearView(map, lon) {
  return lon + 360 * Math.round((map.getCenter().lng - lon) / 360);
}

/**
 * Shows the whole of a box, at once.
 * @param {L.Map} map
 * @param {L.LatLngBounds} bounds
 * @param {number} [clearance] pixels to leave above and below. The default lets a store's pin clear the planner's toolbar
 */
export function fitTo(map, bounds, clearance = 66) {
  map.invalidateSize();
  const margin = Math.min(36, map.getSize().x / 20);
  if (bounds.isValid()) map.fitBounds(bounds, { padding: [margin, clearance], maxZoom: 16, animate: false });
}
