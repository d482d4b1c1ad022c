// Drawing a new zone, with Geoman.
import { findAll, token } from "../lib/dom.js";
import { reporting } from "../lib/toast.js";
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
  Rectangle: "Click one corner, then the opposite one.",
  Circle: "Click the centre.",
};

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

  const buttons = findAll("[data-draw]");
  for (const button of buttons) {
    button.addEventListener("click", () => {
      const wasOn = button.ariaPressed === "true";
      map.pm.disableDraw();
      update({ editing: null, selected: null });
      const shape = button.dataset.draw ?? "";
      const finishOn = shape === "Polygon" ? "dblclick" : null;
      if (!wasOn) map.pm.enableDraw(shape, { allowSelfIntersection: false, finishOn });
    });
  }
  const stop = () => map.pm.disableDraw();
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
    for (const button of buttons) button.ariaPressed = String(button.dataset.draw === shape);
    prompt(INSTRUCTIONS[shape]);
    preparePreviews();
    workingLayer.on("pm:vertexadded", () => prompt(INSTRUCTIONS[shape]));
    workingLayer.on("pm:centerplaced", () => askForRadius(/** @type {L.Circle} */ (workingLayer)));
  });
  map.on("pm:drawend", () => {
    for (const button of buttons) button.ariaPressed = "false";
    hidePrompt();
  });
  // Geoman ignores a corner that would make the outline cross itself, and only turns its guide line red.
  map.on("pm:intersect", () => prompt("A zone cannot cross itself. Click where the line is not red."));
  map.on("pm:create", ({ layer }) => reporting(keep)(/** @type {L.Circle | L.Polygon} */ (layer)));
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
