// Streets behind a printed map. A tile is shown only once it has loaded, so the map is whole without any.
import { pause } from "../lib/api.js";

const PATIENCE_MILLISECONDS = 5000;

/**
 * Loads the tiles of every map inside an element.
 * @param {HTMLElement} root
 * @returns {Promise<unknown>} settled when all have loaded or failed, or when that has taken too long
 */
export function loadTiles(root) {
  const template = document.body.dataset.tiles;
  if (!template) return Promise.resolve();
  const loads = [...root.querySelectorAll("image[data-tile]:not([href])")].map(async (tile) => {
    const picture = new Image();
    picture.src = addressOf(template, tile.getAttribute("data-tile") ?? "");
    await picture.decode();
    tile.setAttribute("href", picture.src);
  });
  return Promise.race([Promise.allSettled(loads), pause(PATIENCE_MILLISECONDS)]);
}

/**
 * Fills in the placeholders that Leaflet knows.
 * @param {string} template
 * @param {string} path "zoom/column/row"
 */
function addressOf(template, path) {
  const [z, x, y] = path.split("/").map(Number);
  /** @type {Record<string, string | number>} */
  const values = { z, x, y, "-y": 2 ** z - 1 - y, s: "abc"[(x + y) % 3], r: "" };
  return template.replace(/\{ *([\w-]+) *\}/g, (_, name) => String(values[name] ?? ""));
}
