// The planner's state. It is replaced, never changed in place, so a watcher can tell by identity what is new.
/** @import { Billboard, Inputs, Plan, PlannedDataset, PlanRequest, Preview, Result, ZonePreview, ZoneShape } from "../lib/types.js" */
/** @import { Spot } from "../lib/canvas-layer.js" */
/** @import { Column } from "./columns.js" */
import { pageData } from "../lib/dom.js";
import { figure } from "../lib/format.js";
import { fitted, same, unitOf } from "./counting.js";
import { collectionOf, inputsOf, requestOf, withUnit, zonesOf } from "./request.js";

/** @typedef {ZoneShape & {key: number}} Zone the key tells zones apart while the page is open */
/** @typedef {Billboard & Spot} Mark */

/**
 * What the server put in the page: see PlannerData in web/templates.
 * @type {{datasets: PlannedDataset[], defaults: PlanRequest, campaign_id: string, revision: number,
 *   replaces_work: boolean, dataset_id: string,
 *   plan_id: string, plan_unit: string, request: PlanRequest | null, paper: PlanRequest,
 *   periods: Record<string, {words: string, days: number}>, units: Record<string, {one: string, many: string, added: string}>,
 *   view_angle: number}}
 */
export const opened = pageData("planner-data");

const firstDataset = opened.datasets.find(({ id }) => id === opened.dataset_id) ?? opened.datasets[0];

function openingInputs() {
  return inputsOf({ ...opened.defaults, budget: null, ...opened.request, dataset_id: firstDataset.id });
}

const asSaved = openingInputs();
const opening = fitted(asSaved, firstDataset);
/** What the draft asked for that its dataset no longer has, in words. */
export const clearedOnOpening = opening.cleared;

const initial = {
  datasets: opened.datasets,
  inputs: opening.inputs,
  zones: withUnit(zonesOf(opened.request?.zones), opened.plan_unit || unitOf(asSaved, firstDataset)),
  /** The plan last asked for, which may not be solved yet. */
  planId: opened.plan_id,
  /** The solved plan on show, and the best result so far of one that is being solved. */
  plan: /** @type {Plan | null} */ (null),
  interim: /** @type {Result | null} */ (null),
  previews: /** @type {Map<number, ZonePreview>} */ (new Map()),
  /** What the filters, the dates and the exclusions leave. It is null while that is not known. */
  supply: /** @type {Pick<Preview, "billboards" | "for_sale"> & {leftOut: Set<string>} | null} */ (null),
  /** The dataset that the billboards and their columns are of. */
  listed: /** @type {PlannedDataset | null} */ (null),
  billboards: /** @type {Map<string, Mark>} */ (new Map()),
  flightCosts: /** @type {Map<string, number>} */ (new Map()),
  columns: /** @type {Column[]} */ ([]),
  /** "km" or "mi", by the country of the billboards. The inputs hold metres. */
  distanceUnit: "km",
  /** The billboards under the last click. The card shows the one that is selected. */
  picked: /** @type {Mark[]} */ ([]),
  selected: /** @type {Mark | null} */ (null),
  /** The billboards that a search of the inventory has left, and the one that is pointed at there. */
  found: /** @type {Set<string> | null} */ (null),
  pointed: /** @type {Mark | null} */ (null),
  /** The name of the column that the map is coloured by, or "". */
  colourBy: "",
  /** The name of the zones' own number that they are shaded by, or "". */
  shadeBy: "",
  /** The keys of the zones whose shape is being edited, and that is pointed at in the list or clicked on the map. */
  editing: /** @type {number | null} */ (null),
  highlighted: /** @type {number | null} */ (null),
  /** The key of the zone whose row shows all its controls. */
  openZone: /** @type {number | null} */ (null),
};

export let state = initial;

/** @type {(() => void)[]} */
const watchers = [];

/** @param {Partial<typeof initial>} changes */
export function update(changes) {
  state = { ...state, ...changes };
  for (const check of watchers) check();
}

/** @param {Partial<Inputs>} changes */
export function setInputs(changes) {
  const names = /** @type {(keyof Inputs)[]} */ (Object.keys(changes));
  if (names.some((name) => changes[name] !== state.inputs[name])) update({ inputs: { ...state.inputs, ...changes } });
}

/**
 * Runs an effect now, and again whenever one of the values that it depends on changes.
 * @param {() => unknown[]} dependencies
 * @param {() => unknown} effect
 */
export function watch(dependencies, effect) {
  /** @type {unknown[] | undefined} */
  let last;
  const check = () => {
    const now = dependencies();
    if (last?.length === now.length && last.every((value, index) => value === now[index])) return;
    last = now;
    effect();
  };
  watchers.push(check);
  check();
}

export function currentDataset() {
  return state.datasets.find(({ id }) => id === state.inputs.dataset_id) ?? state.datasets[0];
}

export function currentRequest() {
  return requestOf(state.inputs, state.zones);
}

/** Returns what a plan made now would count. */
export function currentUnit() {
  return unitOf(state.inputs, currentDataset());
}

/** Reports whether a plan made now would count different people, or trips. */
export function countsPeople() {
  return Boolean(state.inputs.overlap || currentDataset().audience);
}

/** Returns the result that the map shows. */
export function shownResult() {
  return state.interim ?? state.plan?.result ?? null;
}

/** @param {string} unit */
export function unitName(unit) {
  return opened.units[unit]?.many ?? unit;
}

/**
 * Writes a figure with its unit, such as "412,000 people".
 * @param {number} value
 * @param {string} unit
 * @param {(value: number) => string} [write]
 */
export function amount(value, unit, write = figure) {
  const text = write(value);
  return (text === "1" && opened.units[unit]?.one) || `${text} ${unitName(unit)}`;
}

/** These choose among the slots, and change neither what one costs nor whom it reaches. */
const CHOOSING = new Set([
  ...["budget", "target", "buy", "package_price", "min_frequency"],
  ...["name", "method", "theta", "epsilon", "seed", "time_limit_s"],
  ...["include", "exclude", "only_in_zones", "places", "only", "rules", "spacing_m"],
]);

/** @returns {PlanRequest} the inputs that decide whom a slot reaches and what it costs */
export function exposureInputs() {
  const { lives_in = [], visits_within_m, places } = state.inputs;
  const homeZones = state.zones.filter(({ properties }) => lives_in.some((name) => same(name, properties.name)));
  // A zone's minimum changes nobody's home.
  const shapes = homeZones.map(({ geometry, properties: { name } }) => ({ geometry, properties: { name } }));
  return {
    ...Object.fromEntries(Object.entries(state.inputs).filter(([name]) => !CHOOSING.has(name))),
    ...(shapes.length ? { zones: collectionOf(shapes) } : {}),
    ...(visits_within_m ? { places } : {}),
  };
}

/** Changes whenever a slot's cost or audience may have. */
export function exposureKey() {
  return JSON.stringify([exposureInputs(), currentDataset().revision]);
}
