// From what Geoman draws to GeoJSON.
/** @import { Geometry, ZoneProperties } from "../lib/types.js" */

/** With this many corners, the polygon's edge is within 0.03% of the radius. */
const CIRCLE_CORNERS = 128;
/** Leaflet's own radius of the earth, so that the polygon matches the circle that it shows. */
const EARTH_METRES = 6_371_000;
/** About a centimetre. */
const DECIMALS = 7;
const DEGREES = 180 / Math.PI;

/**
 * Geoman would export a circle as a bare point, so it becomes a fine polygon that remembers its centre and radius.
 * @param {L.Circle | L.Polygon} layer
 * @returns {{geometry: Geometry, circle: ZoneProperties["circle"]}}
 */
export function shapeOf(layer) {
  if (!(layer instanceof L.Circle)) return { geometry: layer.toGeoJSON(DECIMALS).geometry, circle: undefined };
  const { lat, lng } = layer.getLatLng().wrap();
  const circle = { lat, lon: lng, radius_m: layer.getRadius() };
  const ring = Array.from({ length: CIRCLE_CORNERS }, (_, corner) =>
    destination(lat, lng, circle.radius_m, (-2 * Math.PI * corner) / CIRCLE_CORNERS),
  );
  return { geometry: { type: "Polygon", coordinates: [[...ring, ring[0]]] }, circle };
}

/**
 * @param {number} lat
 * @param {number} lon
 * @param {number} metres
 * @param {number} bearing in radians from north
 * @returns {GeoJSON.Position}
 */
function destination(lat, lon, metres, bearing) {
  const { sin, cos, asin, atan2 } = Math;
  const from = lat / DEGREES;
  const arc = metres / EARTH_METRES;
  const to = asin(sin(from) * cos(arc) + cos(from) * sin(arc) * cos(bearing));
  const east = atan2(sin(bearing) * sin(arc) * cos(from), cos(arc) - sin(from) * sin(to));
  return [lon + east * DEGREES, to * DEGREES].map((degrees) => Number(degrees.toFixed(DECIMALS)));
}
