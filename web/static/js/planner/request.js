// Between the API's plan request and the planner's inputs and zones.
/** @import { Geometry, Inputs, PlanRequest, ZoneCollection, ZoneShape } from "../lib/types.js" */
/** @import { Zone } from "./store.js" */

/**
 * Picks the inputs, always in one order and with every list present.
 * @param {PlanRequest} request with every default filled in
 * @returns {Inputs}
 */
export function inputsOf(request) {
  const given = /** @type {Inputs} */ (request);
  return {
    dataset_id: given.dataset_id,
    budget: given.budget,
    radius_m: given.radius_m,
    slot_minutes: given.slot_minutes,
    flight_days: given.flight_days,
    reach_basis: given.reach_basis,
    method: given.method,
    theta: given.theta,
    epsilon: given.epsilon,
    seed: given.seed,
    time_limit_s: given.time_limit_s,
    include: given.include ?? [],
    exclude: given.exclude ?? [],
    only_in_zones: given.only_in_zones,
    hours: given.hours ?? [],
    weekdays: given.weekdays ?? [],
    date_from: given.date_from ?? null,
    date_to: given.date_to ?? null,
  };
}

let lastKey = 0;

/**
 * Gives a zone its key, and keeps only the properties that a plan reads.
 * @param {ZoneShape} shape
 * @returns {Zone}
 */
export function newZone({ properties, geometry }) {
  const { name, min_influence, min_share, exclude, circle, rectangle } = properties ?? {};
  const key = ++lastKey;
  return {
    key,
    geometry,
    properties: { name: String(name || `Zone ${key}`), min_influence, min_share, exclude, circle, rectangle },
  };
}

/** @param {ZoneCollection | null | undefined} collection */
export function zonesOf(collection) {
  return (collection?.features ?? []).map(newZone);
}

/**
 * @param {ZoneShape[]} zones
 * @returns {ZoneCollection}
 */
export function collectionOf(zones) {
  return {
    type: "FeatureCollection",
    features: zones.map(({ properties, geometry }) => ({ type: "Feature", properties, geometry })),
  };
}

/**
 * @param {Inputs} inputs
 * @param {ZoneShape[]} zones
 * @returns {PlanRequest}
 */
export function requestOf(inputs, zones) {
  return { ...inputs, zones: collectionOf(zones) };
}

/**
 * Reports whether two requests ask for the same plan.
 * @param {PlanRequest} first
 * @param {PlanRequest} second
 */
export function sameRequest(first, second) {
  const zones = [first, second].map((request) => request.zones?.features ?? []);
  return (
    JSON.stringify(inputsOf(first)) === JSON.stringify(inputsOf(second)) &&
    zones[0].length === zones[1].length &&
    zones[0].every((zone, index) => sameZone(zone, zones[1][index]))
  );
}

/**
 * @param {ZoneShape} first
 * @param {ZoneShape} second
 */
function sameZone(first, second) {
  const terms = (/** @type {ZoneShape} */ { properties }) =>
    [properties.name, properties.min_influence || 0, properties.min_share || 0, Boolean(properties.exclude)].join("\n");
  return terms(first) === terms(second) && cornersKey(first.geometry) === cornersKey(second.geometry);
}

/** @type {WeakMap<Geometry, string>} */
const cornerKeys = new WeakMap();

/**
 * Ignores what the server may change in a shape: its GeoJSON type, and which copy of the world it is on.
 * @param {Geometry} geometry
 */
function cornersKey(geometry) {
  const key =
    cornerKeys.get(geometry) ??
    geometry.coordinates
      .flat(3)
      .map((degrees) => (Math.round(degrees * 1e7) + 36e10) % 36e8)
      .join();
  cornerKeys.set(geometry, key);
  return key;
}
