// A map with a dot for each billboard, and nothing to pick.
/** @import { Spot } from "../lib/canvas-layer.js" */
import { CanvasLayer, disc, spotAt } from "../lib/canvas-layer.js";
import { token } from "../lib/dom.js";
import { baseMap, boundsOf, fitTo } from "../lib/map.js";

/**
 * Makes the map, and returns a function that shows a set of places on it.
 * @param {HTMLElement} element
 */
export function placeMap(element) {
  // The wheel is left to scroll the page.
  const map = baseMap(element, { scrollWheelZoom: false });
  const colour = token("accent");
  /** @type {Spot[]} */
  let spots = [];
  const layer = new CanvasLayer(
    ({ pen, each }) => {
      const few = spots.length <= 500;
      each(spots, (x, y) => disc(pen, x, y, few ? 4 : 2, colour, few ? "#fff" : undefined));
    },
    { zIndex: 2 },
  ).addTo(map);

  return (/** @type {{lat: number, lon: number}[]} */ places) => {
    spots = places.map(({ lat, lon }) => spotAt(lat, lon));
    fitTo(map, boundsOf(places));
    layer.repaint();
  };
}
