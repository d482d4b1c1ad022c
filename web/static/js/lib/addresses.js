// Addresses are looked up by the server, and only ever on a click or on Enter: the service forbids a search per key.
import { api } from "./api.js";
import { h } from "./dom.js";

/** @typedef {{lat: number, lon: number}} Point */
/** @typedef {Point & {name: string, precision: "building" | "street" | "area"}} Match */

export const canLookUp = "geocoder" in document.body.dataset;

/** How close to zoom in on a match. */
export const ZOOMS = { building: 17, street: 16, area: 12 };

/**
 * @param {string} address
 * @param {L.LatLng} [centre] of a map, round which matches are favoured
 * @param {AbortSignal} [signal]
 * @returns {Promise<Match[]>}
 */
export async function searchAddress(address, centre, signal) {
  const near = centre && [centre.wrap().lng, centre.lat];
  return (await api("POST", "/addresses/search", { address, near }, signal)).matches;
}

export function addressCredit() {
  const link = { href: "https://www.openstreetmap.org/copyright", target: "_blank", rel: "noopener" };
  return h("p", { class: "hint" }, "Addresses: ", h("a", link, "© OpenStreetMap contributors"));
}
