// Shapes on the globe, without a map.
/** @import { Geometry } from "./types.js" */

/** With this many corners, a polygon's edge is within 0.03% of the circle's radius. */
const CIRCLE_CORNERS = 128;
/** Leaflet's own radius of the earth, so that a polygon matches the circle that it shows. */
export const EARTH_METRES = 6_371_000;
/** Of a degree: about a centimetre. */
export const DECIMALS = 7;
const DEGREES = 180 / Math.PI;

/**
 * Tells a rectangle by its corners, so that it is one again after a plan or a file has held it.
 * @param {Geometry} geometry
 */
export function isRectangle(geometry) {
  const rings = geometry.type === "Polygon" ? geometry.coordinates : geometry.coordinates.flat();
  const [ring] = rings;
  if (rings.length !== 1 || ring.length !== 5) return false;
  const isTwoValues = (/** @type {number} */ axis) => new Set(ring.map((corner) => corner[axis])).size === 2;
  const alongAxes = ring.slice(1).every(([lon, lat], index) => (lon === ring[index][0]) !== (lat === ring[index][1]));
  return alongAxes && isTwoValues(0) && isTwoValues(1);
}

/**
 * @param {{lat: number, lon: number, radius_m: number}} circle
 * @returns {GeoJSON.Polygon}
 */
export function circlePolygon(circle) {
  const ring = Array.from({ length: CIRCLE_CORNERS }, (_, corner) =>
    destination(circle, circle.radius_m, (-360 * corner) / CIRCLE_CORNERS),
  );
  return { type: "Polygon", coordinates: [[...ring, ring[0]]] };
}

/**
 * @param {{lat: number, lon: number}} origin
 * @param {number} metres
 * @param {number} bearing in degrees from north
 * @returns {GeoJSON.Position}
 */
export function destination({ lat, lon }, metres, bearing) {
  const { sin, cos, asin, atan2 } = Math;
  const from = lat / DEGREES;
  const arc = metres / EARTH_METRES;
  const heading = bearing / DEGREES;
  const to = asin(sin(from) * cos(arc) + cos(from) * sin(arc) * cos(heading));
  const east = atan2(sin(heading) * sin(arc) * cos(from), cos(arc) - sin(from) * sin(to));
  return [lon + east * DEGREES, to * DEGREES].map((degrees) => Number(degrees.toFixed(DECIMALS)));
}
