// Every change to the zones goes through here, so that it can be undone.
/** @import { ZoneProperties, ZoneShape } from "../lib/types.js" */
/** @import { Zone } from "./store.js" */
import { toast } from "../lib/toast.js";
import { newZone } from "./request.js";
import { currentUnit, state, update } from "./store.js";

const MOST_UNDOS = 100;

/** @type {Zone[][]} */
const history = [];
let lastGesture = "";
let withdrawOffer = () => {};

/**
 * @param {Zone[]} zones
 * @param {string} [gesture] changes in a row with the same gesture, such as the keystrokes of one name, undo as one
 */
export function setZones(zones, gesture = "") {
  if (!gesture || gesture !== lastGesture) history.push(state.zones);
  if (history.length > MOST_UNDOS) history.shift();
  lastGesture = gesture;
  show(zones);
}

/**
 * Tells of the change just made, with a button that undoes it. The next change takes the button away.
 * @param {string} message
 */
export function offerUndo(message) {
  withdrawOffer = toast(message, { action: { label: "Undo", run: undo } });
}

export function canUndo() {
  return history.length > 0;
}

export function undo() {
  const zones = history.pop();
  lastGesture = "";
  if (zones) show(zones);
}

/** @param {Zone[]} zones */
function show(zones) {
  withdrawOffer();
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
 * @param {string} [gesture]
 */
export function changeZone(key, change, gesture) {
  setZones(
    state.zones.map((zone) => (zone.key === key ? change(zone) : zone)),
    gesture,
  );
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
