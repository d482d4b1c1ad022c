// The planner's campaign: its bar, and what its past asks of the next version.
/** @import { Campaign, PlanRequest, SlotRef } from "../lib/types.js" */
import { renameCampaign } from "../campaigns/change.js";
import { ApiError, api, latestOnly } from "../lib/api.js";
import { fill, find, findAll, h } from "../lib/dom.js";
import { count } from "../lib/format.js";
import { reporting } from "../lib/toast.js";
import { campaignId, onCampaignStarted, storedCampaign } from "./draft.js";
import { canonical } from "./request.js";
import { withoutBillboards } from "./slot-refs.js";
import { setInputs, state, watch } from "./store.js";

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

/**
 * Locks in what is booked, rules out what is declined, and returns what ties a request to the campaign.
 * @returns {Promise<PlanRequest>}
 */
export async function campaignFields() {
  const campaign_id = await storedCampaign();
  const next = (await load())?.next;
  if (!next) return { campaign_id };
  const { include, exclude, buy, method } = state.inputs;
  if (buy.length === 0) {
    const declined = new Set(next.declined.map((ref) => ref.billboard_id));
    const kept = include.some((ref) => declined.has(ref.billboard_id)) ? withoutBillboards(include, declined) : include;
    setInputs({ include: union(kept, next.booked), exclude: union(exclude, next.declined) });
  }
  // The paper's methods cannot revise.
  return { campaign_id, revises: method && method !== "auto" ? "" : next.revises };
}

/**
 * @param {SlotRef[]} refs
 * @param {SlotRef[]} more
 * @returns {SlotRef[]} the same list where nothing is added, so that no watcher takes it for a change
 */
function union(refs, more) {
  const has = new Set(refs.map(canonical));
  const missing = more.filter((ref) => !has.has(canonical(ref)));
  return missing.length > 0 ? [...refs, ...missing] : refs;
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
function showSteering({ next, versions }) {
  const nameOf = (/** @type {string} */ id) => `version ${versions.find((version) => version.id === id)?.version}`;
  const solveWith = (/** @type {string} */ id, /** @type {string} */ label) =>
    h("button", { type: "button", class: "link-button", "data-revises": id }, label);
  const booked = new Set(next.booked.map((ref) => ref.billboard_id)).size;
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
