// The line above a result whose inputs have changed. It says what the change would give, before anything is solved.
/** @import { Plan, PlanRequest, WhatIf } from "../lib/types.js" */
import { api, isAbort, latestOnly, pause } from "../lib/api.js";
import { fill, find, h } from "../lib/dom.js";
import { sameRequest } from "./request.js";
import { currentDataset, currentRequest, state, watch } from "./store.js";

/** A search is started only for a number that has been typed to its end. */
const TYPING_MILLISECONDS = 150;

const line = find("#result-stale");
const nextSignal = latestOnly();

export function startWhatIf() {
  watch(() => [state.plan, state.inputs, state.zones, currentDataset()], refresh);
}

async function refresh() {
  const signal = nextSignal();
  const { plan } = state;
  const request = currentRequest();
  const overtaken = plan !== null && (plan.dataset_changed || plan.dataset_revision < currentDataset().revision);
  const stale = plan !== null && !sameRequest(plan.request, request);
  // The last answer stays, dimmed, until the next is there, so that the line does not flicker.
  if (line.hidden) fill(line, "Working out the change…");
  line.hidden = !stale && !overtaken;
  line.ariaBusy = "false";
  if (overtaken) return outOfDate("the dataset has changed since.");
  if (!stale) return;
  if (request.dataset_id !== plan.dataset_id || !hasGoal(request)) return outOfDate("the inputs have changed.");
  line.ariaBusy = "true";
  try {
    const found = (await ifEdited(plan, request, signal)) ?? (await ifRequested(plan, request, signal));
    if (found) fill(line, found.summary);
    else outOfDate("the inputs have changed.");
  } catch (error) {
    if (isAbort(error)) return;
    // Solving meets the same refusal, and has the room to explain it.
    outOfDate("the inputs have changed.");
  }
  line.ariaBusy = "false";
}

/** @param {PlanRequest} request */
function hasGoal({ budget, target, buy }) {
  return target ? Object.values(target).some(Boolean) : Boolean(budget || buy?.length);
}

/**
 * @param {Plan} plan
 * @param {PlanRequest} request
 * @param {AbortSignal} signal
 * @returns {Promise<WhatIf | null>} null unless dropping and adding billboards is all that has changed
 */
async function ifEdited(plan, request, signal) {
  const { include, exclude } = request;
  if (request.buy?.length || !sameRequest({ ...plan.request, include, exclude }, request)) return null;
  /** @type {WhatIf} */
  const found = await api("POST", `/plans/${plan.id}/what-if/edits`, { include, exclude }, signal);
  return found.same_slots ? null : found;
}

/**
 * @param {Plan} plan
 * @param {PlanRequest} request
 * @param {AbortSignal} signal
 * @returns {Promise<WhatIf | null>} null for the paper's methods, whose plans a quick search does not foretell
 */
async function ifRequested(plan, request, signal) {
  if (request.method && request.method !== "auto") return null;
  await pause(TYPING_MILLISECONDS);
  return api("POST", `/plans/${plan.id}/what-if/request`, request, signal);
}

/** @param {string} reason */
function outOfDate(reason) {
  fill(line, h("b", {}, "Out of date:"), ` ${reason}`);
}
