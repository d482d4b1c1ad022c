// Keeps the map's zones in step with the state, and edits their shapes with Geoman.
/** @import { Zone } from "./store.js" */
import { isAbort, latestOnly, messageOf } from "../lib/api.js";
import { circlePolygon, isRectangle } from "../lib/geometry.js";
import { fitTo } from "../lib/map.js";
import { toast } from "../lib/toast.js";
import { cornersOf, ZoneLayer } from "../lib/zone-layer.js";
import { fillRadius, hidePrompt, isPrompting, showPrompt, showRadius } from "./prompt.js";
import { shapeOf } from "./shapes.js";
import { state, update, watch } from "./store.js";
import { checkShape } from "./zone-files.js";
import { scrollToZone } from "./zone-list.js";
import { shadeOf } from "./zone-numbers.js";
import { changeZone } from "./zones.js";

/** Of an outline with more corners, only this many nearest the pointer get a handle. */
const MOST_HANDLES = 150;

const EDITING = {
  circle: "Drag the centre or the edge.",
  rectangle: "Drag a corner to resize the rectangle.",
  polygon: "Drag a corner or a midpoint. Right-click a corner to remove it.",
  detailed: "This outline has many corners. Zoom in, and drag those near the pointer.",
};

/** @type {Map<number, {layer: ZoneLayer, zone: Zone, highlighted: boolean, shade?: number}>} */
const drawn = new Map();
const nextSignal = latestOnly();

/** @param {L.Map} map */
export function startZoneLayers(map) {
  watch(
    () => [state.zones, state.editing, state.highlighted, state.shadeBy],
    () => sync(map),
  );
  watch(
    () => [state.editing],
    () => announceEditing(map),
  );
  // An undo changes the radius too.
  watch(
    () => [editedZone()?.properties.circle?.radius_m],
    () => fillRadius(editedZone()?.properties.circle?.radius_m ?? 0),
  );
  map.on("click", ({ layerPoint }) => {
    if (isPrompting()) return;
    const key = zoneAt(layerPoint);
    update({ highlighted: key, openZone: key ?? state.openZone });
    if (key !== null) scrollToZone(key);
  });
}

/**
 * Outlines take no clicks themselves, so that the billboards in them can. Of zones that overlap, the last is on top.
 * @param {L.Point} point
 */
function zoneAt({ x, y }) {
  const found = state.zones.findLast(({ key }) => {
    const path = drawn.get(key)?.layer.outline.getElement();
    return path instanceof SVGGeometryElement && path.isPointInFill(new DOMPoint(x, y));
  });
  return found?.key ?? null;
}

/** @param {L.Map} map */
function sync(map) {
  const geometries = new Map(state.zones.map(({ key, geometry }) => [key, geometry]));
  for (const [key, { zone }] of drawn) {
    if (geometries.get(key) !== zone.geometry) erase(key);
  }
  for (const zone of state.zones) {
    const entry = drawn.get(zone.key) ?? draw(map, zone);
    const editing = zone.key === state.editing;
    const highlighted = editing || zone.key === state.highlighted;
    const shade = shadeOf(zone);
    const isDressed = entry.zone === zone && entry.highlighted === highlighted && entry.shade === shade;
    if (!isDressed) entry.layer.dress(zone, highlighted, shade);
    Object.assign(entry, { zone, highlighted, shade });

    const editor = entry.layer.outline.pm;
    if (!editing) editor.disable();
    else if (!editor.enabled()) {
      const limitMarkersToCount = isDetailed(zone) ? MOST_HANDLES : -1;
      // Geoman's own test for crossings is slow on detailed borders and undoes an edit without a word.
      editor.enable({
        allowSelfIntersection: true,
        snappable: false,
        removeLayerBelowMinVertexCount: false,
        limitMarkersToCount,
      });
    }
  }
}

/**
 * @param {L.Map} map
 * @param {Zone} zone
 */
function draw(map, zone) {
  const entry = { layer: new ZoneLayer(zone).addTo(map), zone, highlighted: false, shade: undefined };
  entry.layer.outline.on("pm:edit", () => keepEdit(map, zone.key));
  const { outline } = entry.layer;
  if (outline instanceof L.Circle) outline.on("pm:change", () => showRadius(outline.getRadius()));
  drawn.set(zone.key, entry);
  return entry;
}

/** @param {Zone} zone */
function isDetailed(zone) {
  return cornersOf([zone]).length > MOST_HANDLES;
}

/** @param {number} key */
function erase(key) {
  drawn.get(key)?.layer.outline.pm.disable();
  drawn.get(key)?.layer.remove();
  drawn.delete(key);
}

/**
 * @param {L.Map} map
 * @param {number} key
 */
async function keepEdit(map, key) {
  const entry = drawn.get(key);
  if (!entry) return;
  const { geometry, circle } = shapeOf(entry.layer.outline);
  const reshape = (/** @type {Zone} */ zone) => ({ ...zone, geometry, properties: { ...zone.properties, circle } });
  try {
    await checkShape(reshape(entry.zone), nextSignal());
  } catch (error) {
    if (isAbort(error)) return;
    erase(key);
    sync(map);
    toast(`That change was undone. ${messageOf(error)}`, { bad: true });
    return;
  }
  // The layer already has the new shape, and drawing it afresh would end a drag that is under way.
  entry.zone = reshape(entry.zone);
  entry.layer.placeLabel(geometry);
  changeZone(key, reshape);
}

function editedZone() {
  return state.zones.find(({ key }) => key === state.editing);
}

/** @param {L.Map} map */
function announceEditing(map) {
  const zone = editedZone();
  if (!zone) return hidePrompt();
  map.pm.disableDraw();
  const bounds = drawn.get(zone.key)?.layer.outline.getBounds() ?? map.getBounds();
  if (!map.getBounds().contains(bounds)) fitTo(map, bounds);
  const { circle } = zone.properties;
  const rectangle = isRectangle(zone.geometry);
  const instruction = EDITING[circle ? "circle" : rectangle ? "rectangle" : isDetailed(zone) ? "detailed" : "polygon"];
  const done = () => update({ editing: null });
  if (!circle) return showPrompt(instruction, "Done", done);
  showPrompt(instruction, "Done", done, { setRadius: (metres) => resize(zone.key, metres), keepsRadius: true });
  showRadius(circle.radius_m);
}

/**
 * @param {number} key of a circle
 * @param {number} metres
 */
function resize(key, metres) {
  changeZone(key, (zone) => {
    const circle = { lat: 0, lon: 0, ...zone.properties.circle, radius_m: metres };
    return { ...zone, geometry: circlePolygon(circle), properties: { ...zone.properties, circle } };
  });
}
