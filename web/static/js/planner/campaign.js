// The planner's campaign: its bar, and what its past asks of the next version.
/** @import { Campaign, PlanRequest } from "../lib/types.js" */
import { renameCampaign } from "../campaigns/change.js";
import { ApiError, api, latestOnly } from "../lib/api.js";
import { fill, find, findAll, h } from "../lib/dom.js";
import { count } from "../lib/format.js";
import { reporting } from "../lib/toast.js";
import { campaignId, onCampaignStarted, storedCampaign } from "./draft.js";
import { state, watch } from "./store.js";

const bar = find("#campaign-bar");
const nextSignal = latestOnly();

export function startCampaign() {
  const refresh = reporting(() => load(nextSignal()));
  watch(() => [state.planId, state.inputs.dataset_id], refresh);
  onCampaignStarted(refresh);
  find("#campaign-name").addEventListener(
    "click",
    reporting(async () => {
      await storedCampaign();
      await load();
      if (await renameCampaign(bar.dataset)) await load();
    }),
  );
}

/** @returns {Promise<PlanRequest>} what ties a request to the campaign */
export async function campaignFields() {
  const campaign_id = await storedCampaign();
  const campaign = await load();
  // The paper's methods cannot revise.
  const canRevise = (state.inputs.method ?? "auto") === "auto";
  return { campaign_id, revises: canRevise ? campaign?.next.revises : "" };
}

/** @param {AbortSignal} [signal] */
async function load(signal) {
  if (!campaignId()) return null;
  const from = new URLSearchParams({ plan_id: state.planId, dataset_id: state.inputs.dataset_id });
  try {
    /** @type {Campaign} */
    const campaign = await api("GET", `/campaigns/${campaignId()}?${from}`, undefined, signal);
    showBar(campaign);
    showSteering(campaign);
    return campaign;
  } catch (error) {
    // The next save moves the draft of a deleted campaign to a new one.
    if (error instanceof ApiError && error.status === 404) return null;
    throw error;
  }
}

/** @param {Campaign} campaign */
function showBar({ id, name, revision, versions }) {
  Object.assign(bar.dataset, { campaign: id, name, revision });
  find("#campaign-name").textContent = name;
  document.title = `${name} · Zonereach`;
  const isVersion = versions.some((version) => version.id === state.planId && version.status !== "failed");
  for (const link of findAll("a", bar)) {
    const { path } = link.dataset;
    link.hidden = false;
    link.setAttribute(
      "href",
      path === "/proposal" && isVersion ? `/plans/${state.planId}/print` : `/campaigns/${id}${path}`,
    );
  }
}

/** @param {Campaign} campaign */
function showSteering({ next, versions, tally, approval }) {
  const nameOf = (/** @type {string} */ id) => `version ${versions.find((version) => version.id === id)?.version}`;
  const solveWith = (/** @type {string} */ id, /** @type {string} */ label) =>
    h("button", { type: "button", class: "link-button", "data-revises": id }, label);
  const booked = approval?.dataset_id === state.inputs.dataset_id ? (tally?.booked ?? 0) : 0;
  const line = find("#steering-line");
  line.hidden = !next.revises && !next.agreed;
  fill(
    line,
    next.revises ? `Keeps close to ${nameOf(next.revises)}` : "Starts afresh",
    booked > 0 && `, with ${count(booked, "billboard")} booked`,
    ". ",
    next.revises ? solveWith("", "Start afresh") : solveWith(next.agreed, `Keep close to ${nameOf(next.agreed)}`),
  );
}
