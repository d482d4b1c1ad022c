// Changes to the draft's zones.
/** @import { ZoneProperties, ZoneShape } from "../lib/types.js" */
/** @import { Zone } from "./store.js" */
import { newZone } from "./request.js";
import { currentUnit, state, update } from "./store.js";

/** @param {Zone[]} zones */
export function setZones(zones) {
  update({ zones, editing: zones.some(({ key }) => key === state.editing) ? state.editing : null });
}

/** @param {ZoneShape} shape */
export function addZone(shape) {
  const zone = newZone(shape);
  setZones([...state.zones, zone]);
  return zone;
}

/**
 * @param {number} key
 * @param {(zone: Zone) => Zone} change
 */
export function changeZone(key, change) {
  setZones(state.zones.map((zone) => (zone.key === key ? change(zone) : zone)));
}

/** @typedef {Pick<ZoneProperties, "min_influence" | "min_unit" | "min_share" | "exclude">} Demand */

/**
 * @param {Zone} zone
 * @param {Demand} demand
 * @returns {Zone}
 */
export function withDemand(zone, demand) {
  const none = { min_influence: undefined, min_share: undefined, exclude: undefined };
  const min_unit = demand.min_influence ? (demand.min_unit ?? currentUnit()) : undefined;
  return { ...zone, properties: { ...zone.properties, ...none, ...demand, min_unit } };
}

export function unusedZoneName() {
  const names = new Set(state.zones.map(({ properties }) => properties.name));
  let number = state.zones.length + 1;
  while (names.has(`Zone ${number}`)) number++;
  return `Zone ${number}`;
}
