// A zone on a map: its outline and its name.
/** @import { Geometry, ZoneShape } from "./types.js" */
import { findAll, h, token } from "./dom.js";
import { isRectangle } from "./geometry.js";
import { nearView } from "./map.js";

/** A zone drawn narrower than this, in pixels, shows no name. */
const NARROWEST_LABELLED = 20;

let tidyingSoon = false;

export function tidyLabelsSoon() {
  if (!tidyingSoon) requestAnimationFrame(tidyLabels);
  tidyingSoon = true;
}

/** Hides each name that would run into an earlier one, so that fifty names do not bury the map. */
function tidyLabels() {
  tidyingSoon = false;
  const labels = findAll(".zone-label:not(.cramped)").map((label) => ({ label, box: label.getBoundingClientRect() }));
  /** @type {DOMRect[]} */
  const shown = [];
  for (const { label, box } of labels) {
    const clear = shown.every(
      (other) => box.right < other.left || box.left > other.right || box.bottom < other.top || box.top > other.bottom,
    );
    label.classList.toggle("crowded", !clear);
    if (clear) shown.push(box);
  }
}

export class ZoneLayer extends L.LayerGroup {
  #name = h("span");
  #label = L.tooltip({ permanent: true, direction: "center", className: "zone-label", opacity: 1 });
  #labelled = L.latLngBounds([]);

  /** @param {ZoneShape} zone */
  constructor(zone) {
    super();
    this.outline = outlineOf(zone);
    this.addLayer(this.outline);
    // Leaflet reads a string as HTML, so the name goes in as an element.
    this.addLayer(this.#label.setContent(this.#name));
    this.placeLabel(zone.geometry);
    this.dress(zone);
    this.on("add", () => this.#followView());
  }

  getEvents() {
    return { moveend: () => this.#followView() };
  }

  /** Near the date line, the map may show another copy of the world than the one that the zone's degrees name. */
  #followView() {
    const near = (/** @type {L.LatLng} */ { lat, lng }) => L.latLng(lat, nearView(this._map, lng));
    /** @type {(part: any) => any} */
    const allNear = (part) => (Array.isArray(part) ? part.map(allNear) : near(part));
    const { outline } = this;
    const bounds = outline.getBounds();
    const isAway = [bounds.getWest(), bounds.getEast()].some((lon) => nearView(this._map, lon) !== lon);
    // Seen from the other side of the earth, a zone would be torn in two.
    const isClose = Math.abs(near(bounds.getNorthWest()).lng - this._map.getCenter().lng) < 90;
    if (isAway && isClose) {
      if (outline instanceof L.Circle) outline.setLatLng(near(outline.getLatLng()));
      else outline.setLatLngs(allNear(outline.getLatLngs()));
    }
    if (isClose) this.#label.setLatLng(allNear(this.#label.getLatLng()));
    this.#fitLabel();
  }

  /**
   * Puts the name in the middle of the largest part.
   * @param {Geometry} geometry
   */
  placeLabel(geometry) {
    const area = (/** @type {L.LatLngBounds} */ box) =>
      (box.getEast() - box.getWest()) * (box.getNorth() - box.getSouth());
    const [largest] = polygonsOf(geometry)
      .map(([ring]) => ring.map(([lon, lat]) => L.latLng(lat, lon)))
      .map((ring) => ({ ring, box: L.latLngBounds(ring) }))
      .sort((a, b) => area(b.box) - area(a.box));
    this.#labelled = largest.box;
    this.#label.setLatLng(L.PolyUtil.polygonCenter(largest.ring, L.CRS.EPSG3857));
    this.#fitLabel();
  }

  /**
   * @param {ZoneShape} zone
   * @param {boolean} [highlighted]
   * @param {number} [shade] from 0 to 1
   */
  dress({ properties }, highlighted = false, shade = undefined) {
    const color = token(highlighted ? "accent" : properties.exclude ? "bad" : "ink-soft");
    const plainOpacity = highlighted || properties.exclude ? 0.1 : 0.04;
    this.outline.setStyle({
      color,
      weight: highlighted ? 2.5 : 1.25,
      opacity: 0.85,
      fillColor: shade === undefined ? color : token("shade"),
      fillOpacity: shade === undefined ? plainOpacity : 0.05 + 0.45 * shade,
      dashArray: properties.exclude ? "5 5" : "",
    });
    const name = properties.exclude ? `${properties.name} (kept out)` : properties.name;
    if (name === this.#name.textContent) return;
    this.#name.textContent = name;
    this.#label.update();
    this.#fitLabel();
  }

  #fitLabel() {
    if (!this._map) return;
    const west = this._map.project(this.#labelled.getNorthWest());
    const east = this._map.project(this.#labelled.getNorthEast());
    this.#label.getElement()?.classList.toggle("cramped", east.x - west.x < NARROWEST_LABELLED);
    tidyLabelsSoon();
  }
}

/** @param {Geometry} geometry */
function polygonsOf(geometry) {
  return geometry.type === "Polygon" ? [geometry.coordinates] : geometry.coordinates;
}

/**
 * Returns the corners of zones, as places.
 * @param {ZoneShape[]} zones
 */
export function cornersOf(zones) {
  return zones.flatMap(({ geometry }) =>
    polygonsOf(geometry).flatMap(([outline]) => outline.map(([lon, lat]) => ({ lat, lon }))),
  );
}

/**
 * Circles and rectangles get their own kind of layer, so that they keep their form when edited.
 * @param {ZoneShape} zone
 * @returns {L.Circle | L.Polygon}
 */
function outlineOf({ properties: { circle }, geometry }) {
  const options = { interactive: false };
  if (circle) return L.circle([circle.lat, circle.lon], { ...options, radius: circle.radius_m });
  const polygons = polygonsOf(geometry);
  const corners = L.GeoJSON.coordsToLatLngs(polygons, 2);
  if (polygons.length > 1) return L.polygon(corners, options);
  return isRectangle(geometry) ? L.rectangle(corners[0][0], options) : L.polygon(corners[0], options);
}
