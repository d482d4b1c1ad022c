// Which way of counting suits a dataset, and what a plan's figures are then in.
/** @import { Dataset, Inputs, Settings } from "../lib/types.js" */

/** Fixes further apart than this say too little about the road between them. */
const PATH_GAP_SECONDS = 300;
/** How far apart two billboards on city streets still share their audience. */
export const CITY_STREETS_METRES = 400;

/** @type {Settings} */
export const AS_THE_PAPER = { counting: undefined, path_gap_s: undefined, view: undefined, plan_for: undefined };

/**
 * Returns the way of counting an audience that comes closest to the street.
 * @param {Dataset} dataset
 * @returns {Settings}
 */
export function byPasses({ audience }) {
  return {
    counting: "pass",
    path_gap_s: audience === "points" ? PATH_GAP_SECONDS : undefined,
    view: audience === "exposure_table" ? undefined : "viewshed",
    plan_for: "population",
  };
}

/** @param {Settings} inputs */
export function countsAsThePaper({ counting, plan_for }) {
  return counting !== "pass" && plan_for !== "population";
}

/**
 * Returns how a new draft counts.
 * @param {Dataset} dataset
 * @returns {Settings}
 */
export function recommended(dataset) {
  const none = { ...AS_THE_PAPER, overlap: undefined, objective: undefined };
  if (dataset.audience) return { ...none, ...byPasses(dataset) };
  if (dataset.unit === "impressions") return { ...none, overlap: { distance_m: CITY_STREETS_METRES } };
  return dataset.unit ? none : { ...none, objective: dataset.sized ? "area" : "billboards" };
}

/**
 * @param {Settings} inputs
 * @param {Dataset} dataset
 * @returns {Dataset["unit"]}
 */
export function unitOf({ overlap, objective }, { unit }) {
  return unit === "impressions" && overlap ? "people" : unit || objective || "";
}

/**
 * Takes out of a draft what its dataset cannot honour, as after an audience was added. All else keeps its meaning.
 * @param {Inputs} inputs
 * @param {Dataset} dataset
 * @returns {{inputs: Inputs, cleared: string[]}} with, in words, what was taken out
 */
export function fitted(inputs, dataset) {
  const { overlap, objective, impressions_column: column, segment } = inputs;
  /** @type {Settings} */
  const changes = {};
  const cleared = [];
  const lacksObjective = !objective || (objective === "area" && !dataset.sized);
  if ((overlap && dataset.unit !== "impressions") || (dataset.unit ? objective : lacksObjective)) {
    Object.assign(changes, recommended(dataset));
  }
  const isKnown = (/** @type {string} */ name) => dataset.attributes?.some((known) => same(known.name, name));
  const hasColumn = !dataset.audience && dataset.impressions_columns?.some((header) => same(header, column ?? ""));
  if (column && !hasColumn) changes.impressions_column = undefined;
  if (!Object.keys(segment ?? {}).every(isKnown)) changes.segment = undefined;
  if ("segment" in changes || "impressions_column" in changes) cleared.push("the target group");
  return { inputs: { ...inputs, ...changes }, cleared };
}

/**
 * Carries a draft to another dataset. A way of counting goes along only to a dataset of the same kind.
 * @param {Inputs} inputs
 * @param {Dataset} from
 * @param {Dataset} to
 */
export function carriedOver(inputs, from, to) {
  const sameKind = from.audience === to.audience && from.unit === to.unit;
  const keeps = sameKind || (from.audience && to.audience && countsAsThePaper(inputs));
  const moved = { ...inputs, ...(keeps ? {} : recommended(to)), dataset_id: to.id, date_from: null, date_to: null };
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
