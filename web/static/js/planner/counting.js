// How a draft counts, and how that carries over to a dataset. The server says what each dataset offers.
/** @import { Dataset, Inputs, PlannedDataset, Settings } from "../lib/types.js" */

/**
 * Picks the settings that say how an audience is counted.
 * @param {Settings} settings
 * @returns {Settings}
 */
export function countingOf({ counting, path_gap_s, view, plan_for }) {
  return { counting, path_gap_s, view, plan_for };
}

/** @param {Settings} inputs */
export function countsAsThePaper({ counting, plan_for }) {
  return counting === "slot" && plan_for === "sample";
}

/**
 * Returns how a new draft counts, and what.
 * @param {PlannedDataset} dataset
 * @returns {Settings}
 */
function usualCounting({ choices: { defaults } }) {
  return { ...countingOf(defaults), overlap: defaults.overlap, objective: defaults.objective };
}

/**
 * @param {Settings} inputs
 * @param {PlannedDataset} dataset
 * @returns {PlannedDataset["unit"]}
 */
export function unitOf({ overlap, objective }, { unit }) {
  return overlap ? "people" : (objective ?? unit);
}

/**
 * Reports whether a dataset's audience can say where its people live.
 * @param {Dataset} dataset
 */
export function knowsHomes(dataset) {
  return Boolean(dataset.homes_given) || (followsPlaces(dataset) && dataset.unit === "people");
}

/** @param {Dataset} dataset */
export function followsPlaces({ audience }) {
  return audience === "points" || audience === "trips";
}

/**
 * Takes out of a draft what its dataset cannot honour, as after an audience was added. All else keeps its meaning.
 * @param {Inputs} inputs
 * @param {PlannedDataset} dataset
 * @returns {{inputs: Inputs, cleared: string[]}} with, in words, what was taken out
 */
export function fitted(inputs, dataset) {
  const { overlap, impressions_column: column, segment } = inputs;
  const { objectives } = dataset.choices;
  const objective = overlap ? "impressions" : inputs.objective;
  const isOffered = objective ? objectives.includes(objective) : objectives.length === 0;
  const changes = isOffered ? {} : usualCounting(dataset);
  const isKnown = (/** @type {string} */ name) => dataset.attributes?.some((known) => same(known.name, name));
  const hasColumn = !dataset.audience && dataset.impressions_columns?.some((header) => same(header, column ?? ""));
  if (column && !hasColumn) changes.impressions_column = undefined;
  if (!Object.keys(segment ?? {}).every(isKnown)) changes.segment = undefined;
  if (inputs.lives_in?.length && !knowsHomes(dataset)) changes.lives_in = undefined;
  if (inputs.visits_within_m && !followsPlaces(dataset)) changes.visits_within_m = undefined;
  const targeting = ["segment", "impressions_column", "lives_in", "visits_within_m"];
  const cleared = targeting.some((name) => name in changes) ? ["the target group"] : [];
  return { inputs: { ...inputs, ...changes }, cleared };
}

/**
 * Carries a draft to another dataset. A way of counting goes along only to an audience that can be counted so.
 * What a dataset with none is planned on follows from its own market.
 * @param {Inputs} inputs
 * @param {PlannedDataset} from
 * @param {PlannedDataset} to
 */
export function carriedOver(inputs, from, to) {
  const keeps = from.audience && to.audience && (from.audience === to.audience || countsAsThePaper(inputs));
  const moved = { ...inputs, ...(keeps ? {} : usualCounting(to)), dataset_id: to.id, date_from: null, date_to: null };
  const { inputs: fit, cleared } = fitted(moved, to);
  return { inputs: fit, cleared: inputs.date_from || inputs.date_to ? [...cleared, "the audience’s dates"] : cleared };
}

/**
 * Compares names as the server does.
 * @param {string} first
 * @param {string} second
 */
export function same(first, second) {
  return first.trim().toLowerCase() === second.trim().toLowerCase();
}
