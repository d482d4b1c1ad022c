// The page of a read-only link: the proposal, with a live map. It never calls the server.
/** @import { Place, ZoneCollection } from "../lib/types.js" */
import { disc } from "../lib/canvas-layer.js";
import { pageData, token } from "../lib/dom.js";
import { planMap } from "./plan-map.js";
import { PHONE } from "./report.js";

/** @typedef {{number: number, title: string, hours: string, lat: number, lon: number}} Mark a billboard, or with no number a store */

const MOST_ALWAYS_NUMBERED = PHONE.matches ? 20 : 60;
const NUMBERED_FROM_ZOOM = 14.5;

/** @type {{zones: ZoneCollection, billboards: Mark[], stores: Place[] | null}} */
const { zones, billboards, stores } = pageData("map-data");
const storeMarks = (stores ?? []).map(({ name, lat, lon }) => ({
  number: 0,
  title: name || "Store",
  hours: "",
  lat,
  lon,
}));
const [accent, storeColour, ink] = [token("accent"), token("audience"), token("ink")];
planMap(
  zones,
  billboards,
  (pen, x, y, { number }, zoom) => {
    if (number === 0) return disc(pen, x, y, 4, storeColour, ink);
    const numbered = billboards.length <= MOST_ALWAYS_NUMBERED || zoom >= NUMBERED_FROM_ZOOM;
    disc(pen, x, y, numbered ? 9.5 : 4.5, accent, "#fff");
    if (!numbered) return;
    Object.assign(pen, { fillStyle: "#fff", font: "600 9px Inter, sans-serif", textAlign: "center" });
    pen.fillText(String(number), x, y + 3, 16);
  },
  ({ hours }) => hours,
  storeMarks,
);
