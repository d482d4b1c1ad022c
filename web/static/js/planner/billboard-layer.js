// The billboards on the map, and picking them.
/** @import { Spot, Tile } from "../lib/canvas-layer.js" */
/** @import { Mark } from "./store.js" */
import { CanvasLayer, disc, marksAt, pixelsPerMetre, spotAt } from "../lib/canvas-layer.js";
import { find, h, token } from "../lib/dom.js";
import { colourOf } from "./colours.js";
import { isPrompting } from "./prompt.js";
import { shownResult, state, update, watch } from "./store.js";
import { viewshedOf } from "./viewshed.js";

/** From this zoom on, there is room to show which way a billboard faces. */
const CLOSE_ZOOM = 14;

const colours = { plain: token("billboard"), accent: token("accent"), ink: token("ink"), bad: token("bad") };

/** @type {Record<"chosen" | "include" | "exclude", Mark[]>} */
let special = { chosen: [], include: [], exclude: [] };
/** @type {Spot[]} bought billboards that have left the dataset since */
let boughtAndGone = [];

/** @param {L.Map} map */
export function startBillboardLayer(map) {
  map.createPane("billboards").classList.add("billboard-pane");
  const layer = new CanvasLayer(paint, { pane: "billboards" }).addTo(map);
  watch(
    () => {
      const { include, exclude, view, radius_m } = state.inputs;
      return [
        state.billboards,
        shownResult(),
        include,
        exclude,
        view,
        radius_m,
        state.supply,
        state.found,
        state.colourBy,
      ];
    },
    () => {
      special = sortOut();
      const gone = shownResult()?.billboards.filter(({ id }) => !state.billboards.has(id)) ?? [];
      boughtAndGone = gone.map(({ lat, lon }) => spotAt(lat, lon));
      for (const [kind, marks] of Object.entries(special)) find(`#legend-${kind}`).hidden = marks.length === 0;
      layer.repaint();
    },
  );
  map.on("click", ({ latlng }) => {
    if (isPrompting()) return;
    const picked = pick(map, latlng);
    update({ picked, selected: picked[0] ?? null });
  });
  nameOnHover(map);
  ringPointed(map);
}

function sortOut() {
  const marks = (/** @type {string[]} */ ids) => [...new Set(ids)].flatMap((id) => state.billboards.get(id) ?? []);
  const { include, exclude } = state.inputs;
  return {
    chosen: marks(shownResult()?.billboards.map(({ id }) => id) ?? []),
    include: marks(include.map((ref) => ref.billboard_id)),
    exclude: marks(exclude.filter((ref) => !ref.start).map((ref) => ref.billboard_id)),
  };
}

/**
 * Chosen billboards are drawn on top, so they are picked first.
 * @param {L.Map} map
 * @param {L.LatLng} pointer
 */
function pick(map, pointer) {
  return [...new Set([...marksAt(map, special.chosen, pointer), ...marksAt(map, state.billboards.values(), pointer)])];
}

/** @param {L.Map} map */
function ringPointed(map) {
  const ring = L.circleMarker([0, 0], {
    interactive: false,
    pmIgnore: true,
    color: colours.ink,
    weight: 2,
    fill: false,
    radius: 9,
  });
  watch(
    () => [state.pointed],
    () => (state.pointed ? ring.setLatLng([state.pointed.lat, state.pointed.lon]).addTo(map) : ring.remove()),
  );
}

/** @param {L.Map} map */
function nameOnHover(map) {
  const tooltip = L.tooltip({ direction: "top", offset: [0, -6], opacity: 1 });
  map.on("mouseout zoomstart", () => tooltip.remove());
  map.on("mousemove", ({ latlng, originalEvent }) => {
    const [mark, ...others] = isPrompting() || originalEvent.buttons ? [] : pick(map, latlng);
    map.getContainer().classList.toggle("over-billboard", Boolean(mark));
    if (!mark) return tooltip.remove();
    const text = (mark.name || mark.id) + (others.length ? ` and ${others.length} more` : "");
    tooltip
      .setContent(h("span", {}, text))
      .setLatLng([mark.lat, mark.lon])
      .addTo(map);
  });
}

/**
 * Each state has its own size and form, so that none rests on colour alone.
 * @param {Tile} tile
 */
function paint(tile) {
  const { pen, zoom, each } = tile;
  const crowding = 0.8 * Math.log10(Math.max(state.billboards.size, 100));
  const radius = Math.min(4.5, Math.max(1, 0.5 * zoom - 1.3 - crowding));
  const large = radius + (special.chosen.length > 150 && zoom < CLOSE_ZOOM ? 2 : 3);
  if (zoom >= CLOSE_ZOOM) paintViewsheds(tile);
  each(state.billboards.values(), (x, y, mark) => {
    const colour = colourOf(mark) ?? colours.plain;
    const stands = state.found ? state.found.has(mark.id) : mark.available && !state.supply?.leftOut.has(mark.id);
    const size = stands && (state.found || colour !== colours.plain) ? radius + 1 : radius;
    pen.globalAlpha = stands ? 0.8 : 0.2;
    pen.fillStyle = colour;
    // At this size a square looks like a dot, and is several times quicker to draw.
    if (size < 1.5) pen.fillRect(Math.round(x) - 1, Math.round(y) - 1, 2, 2);
    else disc(pen, x, y, size, colour);
    if (zoom >= CLOSE_ZOOM && mark.facing !== undefined) arrowhead(pen, x, y, size, mark.facing);
  });
  pen.globalAlpha = 1;

  const bought = (/** @type {number} */ x, /** @type {number} */ y, colour = colours.accent) => {
    disc(pen, x, y, large + 1, "#fff");
    disc(pen, x, y, large, colour);
    disc(pen, x, y, large / 3.2, "#fff");
  };
  each(boughtAndGone, (x, y) => bought(x, y));
  each(special.chosen, (x, y, mark) => {
    const colour = colourOf(mark) ?? colours.accent;
    bought(x, y, colour);
    pen.fillStyle = colour;
    if (zoom >= CLOSE_ZOOM && mark.facing !== undefined) arrowhead(pen, x, y, large, mark.facing);
  });
  each(special.include, (x, y) => {
    pen.strokeStyle = colours.ink;
    pen.lineWidth = 2;
    pen.strokeRect(x - large - 1, y - large - 1, 2 * large + 2, 2 * large + 2);
  });
  each(special.exclude, (x, y, mark) => {
    // The cross steps aside from another face at the same place that is in the plan.
    const hides = (/** @type {Mark} */ other) => other.x === mark.x && other.y === mark.y && other !== mark;
    const left = x - 5 + (special.chosen.some(hides) || special.include.some(hides) ? large + 9 : 0);
    pen.strokeStyle = colours.bad;
    pen.lineWidth = 2.5;
    pen.stroke(new Path2D(`M${left} ${y - 5}l10 10m0 -10l-10 10`));
  });
}

/**
 * Shades the areas that the plan's billboards are seen from.
 * @param {Tile} tile
 */
function paintViewsheds({ pen, zoom, size, pixel }) {
  pen.globalAlpha = 0.1;
  pen.fillStyle = colours.accent;
  for (const mark of special.chosen) {
    const view = viewshedOf(mark);
    if (!view) return;
    const { x, y } = pixel(mark);
    const radius = view.metres * pixelsPerMetre(mark.lat, zoom);
    if (Math.max(Math.abs(x - size / 2), Math.abs(y - size / 2)) > size / 2 + radius) continue;
    pen.beginPath();
    pen.moveTo(x, y);
    pen.arc(x, y, radius, canvasAngle(view.from), canvasAngle(view.to));
    pen.fill();
  }
}

/**
 * Points the way that a billboard faces, from the rim of its disc.
 * @param {CanvasRenderingContext2D} pen
 * @param {number} x
 * @param {number} y
 * @param {number} radius
 * @param {number} bearing
 */
function arrowhead(pen, x, y, radius, bearing) {
  const angle = canvasAngle(bearing);
  pen.beginPath();
  pen.arc(x, y, radius, angle - 0.8, angle + 0.8);
  pen.lineTo(x + (radius + 6) * Math.cos(angle), y + (radius + 6) * Math.sin(angle));
  pen.fill();
}

/** @param {number} bearing in degrees from north */
function canvasAngle(bearing) {
  return ((bearing - 90) * Math.PI) / 180;
}
