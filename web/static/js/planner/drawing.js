// Drawing a new zone, with Geoman.
import { onClick, token } from "../lib/dom.js";
import { reporting } from "../lib/toast.js";
import { divertUndo } from "./history.js";
import { preparePreviews } from "./previews.js";
import { hidePrompt, showPrompt, showRadius } from "./prompt.js";
import { shapeOf } from "./shapes.js";
import { update } from "./store.js";
import { checkShape } from "./zone-files.js";
import { focusZoneName } from "./zone-list.js";
import { addZone, unusedZoneName } from "./zones.js";

/** @type {Record<string, string>} */
const INSTRUCTIONS = {
  Polygon: "Click each corner. To finish, click the first again or press Enter.",
  Rectangle: "Drag from corner to corner, or click the two.",
  Circle: "Click the centre, or drag out from it.",
};

/** A press that moves less than this, in pixels, is a click. */
const SHORTEST_DRAG = 8;

/** @param {L.Map} map */
export function startDrawing(map) {
  // Geoman's handles work only with a pointer, so they must not pose as buttons to the keyboard.
  L.Marker.mergeOptions({ keyboard: false });
  const style = { color: token("accent"), weight: 2 };
  map.pm.setGlobalOptions({
    snappable: false,
    tooltips: false,
    finishOnEnter: true,
    templineStyle: style,
    hintlineStyle: { ...style, dashArray: [5, 5] },
    pathOptions: { ...style, fillOpacity: 0.1 },
  });

  const stop = () => map.pm.disableDraw();
  const begin = (/** @type {string} */ shape) => {
    stop();
    update({ editing: null, selected: null });
    map.pm.enableDraw(shape, { allowSelfIntersection: false, finishOn: shape === "Polygon" ? "dblclick" : null });
  };
  onClick(document, "[data-draw]", (button) => begin(button.dataset.draw ?? ""));
  const prompt = (/** @type {string} */ text) => showPrompt(text, "Cancel", stop);
  const askForRadius = (/** @type {L.Circle} */ circle) => {
    const setRadius = (/** @type {number} */ radius) => {
      const centre = circle.getLatLng();
      stop();
      reporting(keep)(L.circle(centre, { radius }));
    };
    showPrompt("Click the edge, or type a radius and Enter.", "Cancel", stop, { setRadius });
    showRadius(0);
    circle.on("pm:change", () => showRadius(circle.getRadius()));
  };
  map.on("pm:drawstart", ({ shape, workingLayer }) => {
    prompt(INSTRUCTIONS[shape]);
    preparePreviews();
    workingLayer.on("pm:vertexadded", () => prompt(INSTRUCTIONS[shape]));
    workingLayer.on("pm:centerplaced", () => askForRadius(/** @type {L.Circle} */ (workingLayer)));
    divertUndo(() => {
      const corners = shape === "Polygon" ? /** @type {L.Polyline} */ (workingLayer).getLatLngs().length : 0;
      // Geoman's own toolbar calls this, and it has no public name.
      if (corners > 1) /** @type {any} */ (map.pm.Draw).Polygon._removeLastVertex();
      else begin(shape);
    });
    if (shape !== "Polygon") drawByDragging(map, shape, { ...style, fillOpacity: 0.1 });
  });
  map.on("pm:drawend", () => {
    divertUndo(null);
    hidePrompt();
  });
  // Geoman ignores a corner that would make the outline cross itself, and only turns its guide line red.
  map.on("pm:intersect", () => prompt("A zone cannot cross itself. Click where the line is not red."));
  map.on("pm:create", ({ layer }) => reporting(keep)(/** @type {L.Circle | L.Polygon} */ (layer)));
}

/**
 * Geoman draws only by clicks, so this makes a drag draw too, and not pan, until the drawing ends.
 * @param {L.Map} map
 * @param {string} shape "Rectangle" or "Circle"
 * @param {L.PathOptions} style
 */
function drawByDragging(map, shape, style) {
  const container = map.getContainer();
  const ended = new AbortController();
  const listen = (/** @type {string} */ type, /** @type {(event: any) => void} */ handle) =>
    container.addEventListener(type, handle, { signal: ended.signal, capture: true });
  /** @type {PointerEvent | null} */
  let pressed = null;
  /** @type {L.Circle | L.Polygon | undefined} */
  let sketch;
  const discard = () => {
    sketch?.remove();
    [pressed, sketch] = [null, undefined];
  };

  listen("pointerdown", (event) => {
    discard();
    if (event.isPrimary && event.button === 0 && !event.target.closest(".leaflet-control")) pressed = event;
  });
  listen("pointermove", (event) => {
    if (!pressed || Math.hypot(event.x - pressed.x, event.y - pressed.y) < SHORTEST_DRAG) return;
    container.setPointerCapture(event.pointerId);
    const [from, to] = [pressed, event].map((at) => map.mouseEventToLatLng(at));
    sketch?.remove();
    const radius = from.distanceTo(to);
    sketch = shape === "Circle" ? L.circle(from, { ...style, radius }) : L.rectangle(L.latLngBounds(from, to), style);
    sketch.addTo(map);
  });
  listen("pointercancel", discard);
  listen("pointerup", () => {
    const drawn = sketch;
    [pressed, sketch] = [null, undefined];
    if (!drawn) return;
    // The click that ends the drag must neither place a corner nor pick a billboard.
    listen("click", (event) => event.stopPropagation());
    setTimeout(() => map.pm.disableDraw());
    reporting(keep)(drawn);
  });
  map.dragging.disable();
  container.classList.add("drag-draws");
  map.once("pm:drawend", () => {
    ended.abort();
    discard();
    map.dragging.enable();
    container.classList.remove("drag-draws");
  });
}

/** @param {L.Circle | L.Polygon} layer */
async function keep(layer) {
  const { geometry, circle } = shapeOf(layer);
  const zone = { geometry, properties: { name: unusedZoneName(), circle } };
  try {
    // Geoman lets through shapes with no area, such as a rectangle of two clicks on one spot.
    await checkShape(zone);
    focusZoneName(addZone(zone).key);
  } finally {
    layer.remove();
  }
}
