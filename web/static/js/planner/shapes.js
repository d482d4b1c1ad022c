// From what Geoman draws to GeoJSON.
/** @import { Geometry, ZoneProperties } from "../lib/types.js" */
import { circlePolygon, DECIMALS } from "../lib/geometry.js";

/**
 * Geoman would export a circle as a bare point, so it becomes a fine polygon that remembers its centre and radius.
 * @param {L.Circle | L.Polygon} layer
 * @returns {{geometry: Geometry, circle: ZoneProperties["circle"]}}
 */
export function shapeOf(layer) {
  if (!(layer instanceof L.Circle)) return { geometry: layer.toGeoJSON(DECIMALS).geometry, circle: undefined };
  const { lat, lng } = layer.getLatLng().wrap();
  const circle = { lat, lon: lng, radius_m: Math.round(layer.getRadius()) };
  return { geometry: circlePolygon(circle), circle };
}
