// A dialog in which one billboard or store is given its place, by a click on a map.
/** @import { Match, Point } from "./addresses.js" */
import { addressCredit, canLookUp, searchAddress, ZOOMS } from "./addresses.js";
import { messageOf } from "./api.js";
import { CanvasLayer, disc, spotAt } from "./canvas-layer.js";
import { openDialog } from "./dialog.js";
import { fill, h, token } from "./dom.js";
import { baseMap, boundsOf, fitTo } from "./map.js";

const PRECISIONS = { building: "", street: " (only the street)", area: " (only the area)" };

/**
 * Reads "40.719, -74.002".
 * @param {string} text
 * @returns {Point | null}
 */
function pointIn(text) {
  const parts = text.trim().split(/[\s,;]+/);
  const [lat, lon] = parts.map(Number);
  return parts.length === 2 && parts.every(Boolean) && Math.abs(lat) <= 90 && Math.abs(lon) <= 180
    ? { lat, lon }
    : null;
}

/**
 * @param {object} options
 * @param {string} options.title
 * @param {Point[]} options.others are drawn, to go by
 * @param {Point} [options.start] where it stands now
 * @param {string} [options.address]
 * @param {Match[]} [options.matches] are offered, and none is taken unless it is clicked
 * @returns {Promise<Point | null>} null when it was dismissed
 */
export async function pickPlace({ title, others, start, address = "", matches = [] }) {
  const element = h("div", { class: "map picker-map", role: "region", "aria-label": "Map to click on" });
  const input = h("input", { id: "picked-place", required: true, autocomplete: "off", placeholder: "40.719, -74.002" });
  const offers = h("div", { class: "picker-matches", "aria-live": "polite" });
  const answer = openDialog({
    title,
    body: [
      canLookUp ? addressField(address, lookUp) : address && h("p", {}, address),
      offers,
      element,
      h("div", { class: "field" }, h("label", { for: input.id }, "Click the map, or type latitude, longitude"), input),
    ],
    choices: [{ label: "Put it here", value: "yes", tone: "primary" }],
  });

  const map = baseMap(element);
  const [spots, grey] = [others.map(({ lat, lon }) => spotAt(lat, lon)), token("billboard")];
  new CanvasLayer(({ pen, each }) => each(spots, (x, y) => disc(pen, x, y, 3, grey)), { zIndex: 2 }).addTo(map);
  const pin = L.circleMarker([0, 0], { radius: 9, color: "#fff", fillColor: token("accent"), fillOpacity: 1 });

  /**
   * @param {Point} point
   * @param {number} [zoom] to go there at
   */
  function choose({ lat, lon }, zoom) {
    input.value = `${Number(lat.toFixed(6))}, ${Number(L.latLng(lat, lon).wrap().lng.toFixed(6))}`;
    input.setCustomValidity("");
    pin.setLatLng([lat, lon]).addTo(map);
    if (zoom) map.setView([lat, lon], zoom, { animate: false });
  }

  /** @param {Match[]} found */
  function offer(found) {
    const button = (/** @type {Match} */ match) =>
      h(
        "button",
        { type: "button", class: "link-button", onclick: () => choose(match, ZOOMS[match.precision]) },
        match.name + PRECISIONS[match.precision],
      );
    fill(offers, ...found.map(button), found.length > 0 && addressCredit());
    if (found.length > 0) fitTo(map, boundsOf(found), 24);
  }

  /** @param {string} text */
  async function lookUp(text) {
    fill(offers, h("p", { class: "hint" }, "Looking it up…"));
    try {
      const found = await searchAddress(text, others.length > 0 ? map.getCenter() : undefined);
      if (!element.isConnected) return;
      if (found.length > 0) offer(found);
      else fill(offers, h("p", { class: "hint" }, "Nothing was found. Try the street and the city alone."));
    } catch (error) {
      fill(offers, h("p", { class: "hint" }, messageOf(error)));
    }
  }

  map.on("click", ({ latlng }) => {
    // From afar a pixel is a whole block, so the map comes closer for a better click.
    const closer = map.getZoom() < ZOOMS.area ? map.getZoom() + 3 : undefined;
    choose({ lat: latlng.lat, lon: latlng.lng }, closer);
  });
  input.addEventListener("input", () => {
    const point = pointIn(input.value);
    input.setCustomValidity(point ? "" : "Type a latitude and a longitude, such as 40.719, -74.002.");
    if (point) map.panTo(pin.setLatLng([point.lat, point.lon]).addTo(map).getLatLng(), { animate: false });
  });
  fitTo(map, boundsOf(others), 24);
  offer(matches);
  if (start) choose(start, 16);

  const isTaken = await answer;
  map.remove();
  return isTaken ? pointIn(input.value) : null;
}

/**
 * @param {string} address
 * @param {(address: string) => unknown} lookUp
 */
function addressField(address, lookUp) {
  const input = h("input", { "aria-label": "Address", placeholder: "Address", value: address, autocomplete: "off" });
  const search = () => input.value.trim() && lookUp(input.value);
  input.addEventListener("keydown", (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    search();
  });
  const button = h("button", { type: "button", class: "button", onclick: search }, "Look up");
  return h("div", { class: "picker-address" }, input, button);
}
