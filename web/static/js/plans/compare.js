// The map of what differs between plans.
/** @import { ZoneCollection } from "../lib/types.js" */
import { disc } from "../lib/canvas-layer.js";
import { onClick, pageData, token } from "../lib/dom.js";
import { planMap } from "./plan-map.js";

/** @typedef {{title: string, lat: number, lon: number, letters: string, differs?: boolean}} Row */

/** @type {{zones: ZoneCollection, shared: Row[] | null, different: Row[] | null}} */
const { zones, shared, different } = pageData("map-data");
const rows = [...(shared ?? []), ...(different ?? []).map((row) => ({ ...row, differs: true }))];

/** So many labels would pile up until the map is zoomed in. */
const crowded = (different?.length ?? 0) > 100;

const plain = token("billboard");
const several = token("ink");
const colours = new Map([..."ABCD"].map((letter) => [letter, token(`plan-${letter.toLowerCase()}`)]));

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {number} x
 * @param {number} y
 * @param {Row} row
 * @param {number} zoom
 */
function draw(pen, x, y, { letters, differs }, zoom) {
  if (!differs) return disc(pen, x, y, 3.5, plain, "#fff");
  if (crowded && zoom < 14) return disc(pen, x, y, 3.5, colours.get(letters) ?? several, "#fff");
  const width = 8 + 7 * letters.length;
  pen.beginPath();
  pen.roundRect(x - width / 2, y - 7.5, width, 15, 7.5);
  pen.fillStyle = colours.get(letters) ?? several;
  pen.strokeStyle = "#fff";
  pen.fill();
  pen.stroke();
  pen.fillStyle = "#fff";
  pen.font = "bold 10px Inter, system-ui, sans-serif";
  pen.textAlign = "center";
  pen.fillText(letters, x, y + 3.5);
}

/** @param {Row} row */
function describe({ letters, differs }) {
  if (!differs) return "Bought alike in every plan";
  return letters.length === 1
    ? `Only in plan ${letters}`
    : `In plans ${[...letters].join(", ")}: the table has the hours`;
}

const { map, explain } = planMap(zones, rows, draw, describe);

onClick(document, "[data-lat]", ({ dataset }) => {
  const at = L.latLng(Number(dataset.lat), Number(dataset.lon));
  map.getContainer().scrollIntoView({ block: "center" });
  map.setView(at, 16, { animate: false });
  explain(at);
});
