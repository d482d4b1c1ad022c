// A map that only shows: zones, and marks that say what they are when clicked.
/** @import { Tile } from "../lib/canvas-layer.js" */
/** @import { ZoneCollection } from "../lib/types.js" */
import { CanvasLayer, marksAt, spotAt } from "../lib/canvas-layer.js";
import { find, h } from "../lib/dom.js";
import { baseMap, boundsOf, fitTo } from "../lib/map.js";
import { cornersOf, ZoneLayer } from "../lib/zone-layer.js";

const MOST_NAMED = 6;

/**
 * @template {{lat: number, lon: number, title: string}} Place
 * @param {ZoneCollection} zones
 * @param {Place[]} places
 * @param {(pen: Tile["pen"], x: number, y: number, place: Place, zoom: number) => void} draw
 * @param {(place: Place) => string} describe
 * @param {Place[]} [landmarks] which are drawn on top, but left out of the first view
 */
export function planMap(zones, places, draw, describe, landmarks = []) {
  // The page scrolls, so the wheel and a single finger are left to it.
  const map = baseMap(find("#map"), { scrollWheelZoom: false, dragging: !L.Browser.mobile, fadeAnimation: false });
  fitTo(map, boundsOf(places.length > 0 ? places : cornersOf(zones.features)), 36);
  for (const zone of zones.features) new ZoneLayer(zone).addTo(map);

  const marks = [...places, ...landmarks].map((place) => ({ ...place, ...spotAt(place.lat, place.lon) }));
  map.createPane("billboards").classList.add("billboard-pane");
  const paint = (/** @type {Tile} */ { pen, each, zoom }) => each(marks, (x, y, mark) => draw(pen, x, y, mark, zoom));
  new CanvasLayer(paint, { pane: "billboards" }).addTo(map);

  const explain = (/** @type {L.LatLng} */ at) => {
    const found = marksAt(map, marks, at).slice(0, MOST_NAMED);
    const lines = found.map((mark) => h("p", {}, h("b", {}, mark.title), h("br"), describe(mark)));
    if (found.length > 0) map.openPopup(h("div", {}, ...lines), [found[0].lat, found[0].lon]);
  };
  map.on("click", ({ latlng }) => explain(latlng));
  return { map, explain };
}
