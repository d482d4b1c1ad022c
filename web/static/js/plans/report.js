// The print view and the shared page. Neither calls the server.
/** @import { ZoneCollection } from "../lib/types.js" */
import { find, pageData, token } from "../lib/dom.js";

find("#print").addEventListener("click", () => window.print());

// Only the shared page has a live map, and only it loads Leaflet.
if (document.querySelector("#map")) {
  const [{ disc }, { planMap }] = await Promise.all([import("../lib/canvas-layer.js"), import("./plan-map.js")]);
  /** @type {{zones: ZoneCollection, billboards: {title: string, hours: string, lat: number, lon: number}[]}} */
  const { zones, billboards } = pageData("map-data");
  const accent = token("accent");
  planMap(
    zones,
    billboards,
    (pen, x, y) => disc(pen, x, y, 5.5, accent, "#fff"),
    ({ hours }) => hours,
  );
}
