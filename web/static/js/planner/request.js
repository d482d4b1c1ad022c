// Between the API's plan request and the planner's inputs and zones.
/** @import { Geometry, Inputs, PlanRequest, ZoneCollection, ZoneShape } from "../lib/types.js" */
/** @import { Zone } from "./store.js" */

/** These belong to one plan, and are no inputs. */
const OF_ONE_PLAN = new Set(["zones", "name", "available_on", "campaign_id", "revises", "revise_within", "settled"]);

/**
 * @param {PlanRequest} request
 * @returns {PlanRequest}
 */
function settingsOf(request) {
  return Object.fromEntries(Object.entries(request).filter(([name]) => !OF_ONE_PLAN.has(name)));
}

/**
 * Keeps every setting, also those that no control sets, and makes every list present.
 * @param {PlanRequest} request with every default filled in
 */
export function inputsOf(request) {
  const given = settingsOf(request);
  const lists = /** @type {const} */ ([
    "include",
    "exclude",
    "hours",
    "weekdays",
    "places",
    "only",
    "rules",
    "buy",
    "terms",
  ]);
  return /** @type {Inputs} */ ({ ...given, ...Object.fromEntries(lists.map((name) => [name, given[name] ?? []])) });
}

let lastKey = 0;

/**
 * Gives a zone its key, and a name if it has none.
 * @param {ZoneShape} shape
 * @returns {Zone}
 */
export function newZone({ properties, geometry }) {
  const key = ++lastKey;
  return { key, geometry, properties: { ...properties, name: String(properties?.name || `Zone ${key}`) } };
}

/** @param {ZoneCollection | null | undefined} collection */
export function zonesOf(collection) {
  return (collection?.features ?? []).map(newZone);
}

/**
 * Notes the unit of each minimum that has none noted, so that it is never read in another.
 * @param {Zone[]} zones
 * @param {string} unit
 * @returns {Zone[]}
 */
export function withUnit(zones, unit) {
  return zones.map((zone) => {
    const { min_influence, min_unit } = zone.properties;
    return min_influence && !min_unit ? { ...zone, properties: { ...zone.properties, min_unit: unit } } : zone;
  });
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
 * Reports whether two requests ask for the same plan, however long each may search for it.
 * @param {PlanRequest} first
 * @param {PlanRequest} second
 */
export function sameRequest(first, second) {
  const zones = [first, second].map((request) => request.zones?.features ?? []);
  return (
    settingsKey(first) === settingsKey(second) &&
    zones[0].length === zones[1].length &&
    zones[0].every((zone, index) => sameZone(zone, zones[1][index]))
  );
}

/** @param {PlanRequest} request */
function settingsKey(request) {
  const { time_limit_s: _, ...settings } = settingsOf(request);
  const { segment, overlap } = settings;
  // In these, 0 is the same as none. In a rule or a selector it is a limit.
  const withoutZeros = (/** @type {object} */ fields) =>
    Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== 0));
  return canonical({
    ...withoutZeros(settings),
    overlap: overlap && withoutZeros(overlap),
    terms: settings.terms?.map(withoutZeros),
    segment: Object.keys(segment ?? {}).length > 0 && segment,
  });
}

/**
 * Writes a value so that the order of its fields does not matter, nor those that are empty, which the server leaves out.
 * @param {unknown} value
 */
export function canonical(value) {
  return JSON.stringify(value, (_, part) => {
    if (part === null || typeof part !== "object" || Array.isArray(part)) return part;
    const given = Object.entries(part).filter(([, field]) => field != null && field !== false && field.length !== 0);
    return Object.fromEntries(given.sort(([a], [b]) => (a < b ? -1 : 1)));
  });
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
