// A map with a dot for each billboard. A click on one offers to move it.
/** @import { Spot } from "../lib/canvas-layer.js" */
import { CanvasLayer, disc, marksAt, spotAt } from "../lib/canvas-layer.js";
import { h, token } from "../lib/dom.js";
import { baseMap, boundsOf, fitTo } from "../lib/map.js";

/** @typedef {{id: string, lat: number, lon: number}} Dot */

/** Far zoomed out, a click can cover thousands. */
const MOST_OFFERED = 6;

/**
 * Makes the map, and returns a function that shows a set of billboards on it.
 * @param {HTMLElement} element
 * @param {(billboard: Dot) => unknown} [move]
 */
export function placeMap(element, move) {
  // The wheel is left to scroll the page.
  const map = baseMap(element, { scrollWheelZoom: false });
  const colour = token("accent");
  /** @type {(Dot & Spot)[]} */
  let spots = [];
  const layer = new CanvasLayer(
    ({ pen, each }) => {
      const few = spots.length <= 500;
      each(spots, (x, y) => disc(pen, x, y, few ? 4 : 2, colour, few ? "#fff" : undefined));
    },
    { zIndex: 2 },
  ).addTo(map);

  map.on("click", ({ latlng }) => {
    const dots = marksAt(map, spots, latlng).slice(0, MOST_OFFERED);
    if (!move || dots.length === 0) return;
    const button = (/** @type {Dot} */ dot) => {
      const onclick = () => {
        map.closePopup();
        move(dot);
      };
      return h("button", { type: "button", class: "button small", onclick }, `Move ${dot.id}`);
    };
    map.openPopup(h("div", { class: "map-popup" }, ...dots.map(button)), latlng);
  });

  return (/** @type {Dot[]} */ billboards) => {
    spots = billboards.map(({ id, lat, lon }) => ({ id, lat, lon, ...spotAt(lat, lon) }));
    fitTo(map, boundsOf(billboards));
    layer.repaint();
  };
}
