// The proposal, as the planner prints it and as a link shows it. The link's page never calls the server.
/** @import { ZoneCollection } from "../lib/types.js" */
import { find, findAll, pageData, token } from "../lib/dom.js";
import { loadTiles } from "./static-tiles.js";

const PHONE = matchMedia("(width < 640px)");
const MOST_ALWAYS_NUMBERED = 60;
const NUMBERED_FROM_ZOOM = 14.5;

const appendix = find("#appendix", HTMLDetailsElement);
const withAppendix = find("#with-appendix", HTMLInputElement);
const loading = [loadTiles(find(".report-overview"))];

withAppendix.addEventListener("change", () => {
  appendix.open = withAppendix.checked;
});
appendix.addEventListener("toggle", () => {
  withAppendix.checked = appendix.open;
  if (appendix.open) loading.push(loadTiles(appendix));
});

find("#print").addEventListener("click", async () => {
  await Promise.all(loading);
  window.print();
});

/** @param {boolean} open */
function openDetails(open) {
  for (const part of findAll(".report-details")) part.toggleAttribute("open", open);
}
openDetails(!PHONE.matches);
window.addEventListener("beforeprint", () => openDetails(true));

if (document.querySelector("#details")) await import("./details.js");

// Only the shared page has a live map, and only it loads Leaflet.
if (document.querySelector("#map")) {
  const [{ disc }, { planMap }] = await Promise.all([import("../lib/canvas-layer.js"), import("./plan-map.js")]);
  /** @type {{zones: ZoneCollection, billboards: {number: number, title: string, hours: string, lat: number, lon: number}[]}} */
  const { zones, billboards } = pageData("map-data");
  const accent = token("accent");
  planMap(
    zones,
    billboards,
    (pen, x, y, { number }, zoom) => {
      const numbered = billboards.length <= MOST_ALWAYS_NUMBERED || zoom >= NUMBERED_FROM_ZOOM;
      disc(pen, x, y, numbered ? 9.5 : 4.5, accent, "#fff");
      if (!numbered) return;
      Object.assign(pen, { fillStyle: "#fff", font: "600 9px Inter, sans-serif", textAlign: "center" });
      pen.fillText(String(number), x, y + 3, 16);
    },
    ({ hours }) => hours,
  );
}
