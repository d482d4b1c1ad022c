// The planner's map, with all its layers.
import { find } from "../lib/dom.js";
import { baseMap, boundsOf, fitTo } from "../lib/map.js";
import { startBillboardCard } from "./billboard-card.js";
import { startBillboardLayer } from "./billboard-layer.js";
import { startChangesLayer } from "./changes-layer.js";
import { startColours } from "./colours.js";
import { startDensityLayer } from "./density-layer.js";
import { startDrawing } from "./drawing.js";
import { startInventory } from "./inventory.js";
import { startMapSearch } from "./map-search.js";
import { state, watch } from "./store.js";
import { startStoreLayer } from "./store-layer.js";
import { startZoneLayers } from "./zone-layers.js";
import { startZoneNumbers } from "./zone-numbers.js";

export function startMap() {
  const map = baseMap(find("#map"), { fadeAnimation: false });
  startDensityLayer(map);
  startZoneNumbers();
  startZoneLayers(map);
  startColours();
  startBillboardLayer(map);
  startChangesLayer(map);
  startStoreLayer(map);
  startBillboardCard(map);
  startInventory(map);
  startDrawing(map);
  startMapSearch(map);

  // Until someone moves the map, it keeps its subject in view as the result panel opens and widens.
  let subject = /** @type {L.LatLngBounds | null} */ (null);
  const frame = (/** @type {{lat: number, lon: number}[]} */ places) => {
    const bounds = boundsOf(places);
    fitTo(map, bounds);
    subject = bounds;
  };
  const frameData = () => frame([...state.billboards.values()]);
  map.on("dragstart zoomstart keydown", () => {
    subject = null;
  });
  map.on("resize", () => {
    const bounds = subject;
    if (bounds) fitTo(map, bounds);
    subject = bounds;
  });
  find("#fit-map").addEventListener("click", frameData);
  watch(() => [state.listed?.id], frameData);
  watch(
    () => [state.distanceUnit],
    () => find("#map").setAttribute("data-distance-unit", state.distanceUnit),
  );

  return { reveal: frame };
}
