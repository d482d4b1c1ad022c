// The planner's state. It is replaced, never changed in place, so a watcher can tell by identity what is new.
/** @import { Billboard, Dataset, Inputs, Plan, PlanRequest, ZonePreview, ZoneShape } from "../lib/types.js" */
/** @import { Spot } from "../lib/canvas-layer.js" */
import { pageData } from "../lib/dom.js";
import { inputsOf, requestOf, zonesOf } from "./request.js";

/** @typedef {ZoneShape & {key: number}} Zone the key tells zones apart while the page is open */
/** @typedef {Billboard & Spot} Mark */

/**
 * @type {{datasets: Dataset[], defaults: PlanRequest, draft_id: string, revision: number, dataset_id: string,
 *   plan_id: string, request: PlanRequest | null, periods: Record<string, string>}}
 */
export const opened = pageData("planner-data");

/** A draft that starts from the sample or from a saved plan does not take its name. */
const ownName = opened.draft_id ? {} : { name: "" };

const initial = {
  inputs: inputsOf({ ...opened.defaults, budget: null, ...opened.request, ...ownName, dataset_id: opened.dataset_id }),
  zones: zonesOf(opened.request?.zones),
  /** The plan last asked for, which may not be solved yet. */
  planId: opened.plan_id,
  /** The solved plan on show. */
  plan: /** @type {Plan | null} */ (null),
  previews: /** @type {Map<number, ZonePreview>} */ (new Map()),
  billboards: /** @type {Map<string, Mark>} */ (new Map()),
  /** The billboards under the last click. The card shows the one that is selected. */
  picked: /** @type {Mark[]} */ ([]),
  selected: /** @type {Mark | null} */ (null),
  /** The keys of the zones whose shape is being edited, and that is pointed at in the list or clicked on the map. */
  editing: /** @type {number | null} */ (null),
  highlighted: /** @type {number | null} */ (null),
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
  return opened.datasets.find(({ id }) => id === state.inputs.dataset_id) ?? opened.datasets[0];
}

export function currentRequest() {
  return requestOf(state.inputs, state.zones);
}

/** Returns the inputs that decide who a slot reaches and what it costs. */
export function exposureInputs() {
  const { dataset_id, radius_m, slot_minutes, flight_days, reach_basis, hours, weekdays, date_from, date_to } =
    state.inputs;
  return { dataset_id, radius_m, slot_minutes, flight_days, reach_basis, hours, weekdays, date_from, date_to };
}
