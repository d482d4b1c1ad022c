// Where the audience goes, as a soft wash under the billboards.
/** @import { Spot, Tile } from "../lib/canvas-layer.js" */
import { api, latestOnly } from "../lib/api.js";
import { CanvasLayer, spotAt } from "../lib/canvas-layer.js";
import { find, token } from "../lib/dom.js";
import { reporting } from "../lib/toast.js";
import { currentDataset, watch } from "./store.js";

/** A cell's blot reaches this many cells from its centre, so that neighbours blend. */
const SPREAD = 1.5;

/** @type {(Spot & {size: number, strength: number})[]} */
let cells = [];
const blot = softBlot();
const nextSignal = latestOnly();

/** @param {L.Map} map */
export function startDensityLayer(map) {
  // The wash is blurred anyway, so it is painted at a quarter of the size.
  const layer = new CanvasLayer(paint, { zIndex: 2, opacity: 0.65, sharpness: 0.25 }).addTo(map);
  const toggle = find("#show-density", HTMLInputElement);
  toggle.addEventListener("change", () => (toggle.checked ? layer.addTo(map) : layer.remove()));
  const show = (/** @type {typeof cells} */ loaded) => {
    cells = loaded;
    find("#legend-density").hidden = cells.length === 0;
    layer.repaint();
  };
  watch(
    () => [currentDataset()],
    reporting(async () => {
      const signal = nextSignal();
      const { id, from } = currentDataset();
      show([]);
      if (from) show(cellsOf(await api("GET", `/datasets/${id}/density`, undefined, signal)));
    }),
  );
}

/** @param {{cell_lat: number, cell_lon: number, cells: [south: number, west: number, people: number][]}} density */
function cellsOf(density) {
  // Against the very busiest cell, one station would make all the rest look empty.
  const sorted = Float64Array.from(density.cells, ([, , people]) => people).sort();
  const busy = sorted[Math.floor(0.98 * sorted.length)];
  return density.cells.map(([south, west, people]) => ({
    ...spotAt(south + density.cell_lat / 2, west + density.cell_lon / 2),
    size: spotAt(south, west + density.cell_lon).x - spotAt(south, west).x,
    strength: Math.min(1, (people / busy) ** 0.55),
  }));
}

/** @param {Tile} tile */
function paint({ pen, zoom, size, pixel }) {
  for (const cell of cells) {
    const { x, y } = pixel(cell);
    const reach = Math.max(5, SPREAD * cell.size * 2 ** zoom);
    if (x < -reach || y < -reach || x > size + reach || y > size + reach) continue;
    pen.globalAlpha = 0.7 * cell.strength;
    pen.drawImage(blot, x - reach, y - reach, 2 * reach, 2 * reach);
  }
}

function softBlot() {
  const size = 32;
  const canvas = new OffscreenCanvas(size, size);
  const pen = /** @type {OffscreenCanvasRenderingContext2D} */ (canvas.getContext("2d"));
  const fade = pen.createRadialGradient(size / 2, size / 2, 0, size / 2, size / 2, size / 2);
  ["ff", "d9", "80", "26", "00"].forEach((alpha, step) => {
    fade.addColorStop(step / 4, token("audience") + alpha);
  });
  pen.fillStyle = fade;
  pen.fillRect(0, 0, size, size);
  return canvas;
}
