// The billboards on the map, and picking them.
/** @import { Tile } from "../lib/canvas-layer.js" */
/** @import { Mark } from "./store.js" */
import { CanvasLayer, disc, marksAt } from "../lib/canvas-layer.js";
import { find, h, token } from "../lib/dom.js";
import { isPrompting } from "./prompt.js";
import { state, update, watch } from "./store.js";

const colours = { plain: token("billboard"), accent: token("accent"), ink: token("ink"), bad: token("bad") };

/** @type {Record<"chosen" | "include" | "exclude", Mark[]>} */
let special = { chosen: [], include: [], exclude: [] };

/** @param {L.Map} map */
export function startBillboardLayer(map) {
  map.createPane("billboards").classList.add("billboard-pane");
  const layer = new CanvasLayer(paint, { pane: "billboards" }).addTo(map);
  watch(
    () => [state.billboards, state.plan, state.inputs.include, state.inputs.exclude],
    () => {
      special = sortOut();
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
}

function sortOut() {
  const marks = (/** @type {string[]} */ ids) => [...new Set(ids)].flatMap((id) => state.billboards.get(id) ?? []);
  const { include, exclude } = state.inputs;
  return {
    chosen: marks(state.plan?.result?.billboards.map(({ id }) => id) ?? []),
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
function paint({ pen, zoom, each }) {
  const crowding = 0.8 * Math.log10(Math.max(state.billboards.size, 100));
  const radius = Math.min(4.5, Math.max(1, 0.5 * zoom - 1.3 - crowding));
  pen.globalAlpha = 0.75;
  pen.fillStyle = colours.plain;
  each(state.billboards.values(), (x, y) => {
    // At this size a square looks like a dot, and is several times quicker to draw.
    if (radius < 1.5) pen.fillRect(Math.round(x) - 1, Math.round(y) - 1, 2, 2);
    else disc(pen, x, y, radius, colours.plain);
  });
  pen.globalAlpha = 1;

  const large = radius + (special.chosen.length > 150 && zoom < 14 ? 2 : 3);
  each(special.chosen, (x, y) => {
    disc(pen, x, y, large + 1, "#fff");
    disc(pen, x, y, large, colours.accent);
    disc(pen, x, y, large / 3.2, "#fff");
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
