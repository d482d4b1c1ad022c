// Saves the campaign's draft after every change, one request at a time, and puts a clash with another tab to the user.
import { ApiError, api, messageOf } from "../lib/api.js";
import { openDialog } from "../lib/dialog.js";
import { fill, find, h, isViewer } from "../lib/dom.js";
import { toast } from "../lib/toast.js";
import { currentRequest, opened, state, watch } from "./store.js";

const status = find("#draft-status");
let { campaign_id: id, revision, replaces_work: replacesWork } = opened;
let shownPath = location.pathname;
/** Whether there are changes that no request has carried yet. */
let unsent = false;
/** @type {Promise<void> | null} */
let saving = null;
let lastFailure = "";
let started = () => {};

export function startDraft() {
  if (id) remember();
  show(id ? "saved" : "new", "");
  let opening = true;
  watch(
    () => [state.inputs, state.zones, state.planId],
    () => opening || isViewer() || save(),
  );
  opening = false;
  window.addEventListener("popstate", () => location.pathname === shownPath || location.reload());
  window.addEventListener("beforeunload", (event) => {
    if (unsent) event.preventDefault();
  });
}

/** Returns "" until the first change has started a campaign. */
export function campaignId() {
  return id;
}

/** @param {() => void} listener called when the draft has moved to a new campaign */
export function onCampaignStarted(listener) {
  started = listener;
}

/** Resolves to the campaign's id once the draft is stored in it. */
export async function storedCampaign() {
  if (!id || unsent || replacesWork) save();
  await saving;
  if (unsent) throw new Error(`The draft is not saved. ${lastFailure}`);
  return id;
}

function save() {
  unsent = true;
  saving ??= sendChanges().finally(() => {
    saving = null;
  });
}

async function sendChanges() {
  show("saving", "Saving…");
  try {
    while (unsent) {
      unsent = false;
      await send();
    }
    show("saved", "Saved");
  } catch (error) {
    unsent = true;
    const retry = h("button", { type: "button", class: "link-button", onclick: save }, "Try again");
    show("failed", h("b", { class: "field-error" }, "Not saved. "), retry);
    lastFailure = messageOf(error);
    toast(`The draft is not saved. ${lastFailure}`, { bad: true });
  }
}

/** @returns {Promise<void>} */
async function send() {
  if (replacesWork && (await askAboutUnsolvedWork()) === "apart") id = "";
  replacesWork = false;
  const draft = { dataset_id: state.inputs.dataset_id, plan_id: state.planId, request: currentRequest() };
  if (!id) {
    ({ id, revision } = await api("POST", "/drafts", draft));
    started();
    return showAddress();
  }
  try {
    ({ revision } = await api("PUT", `/drafts/${id}`, { ...draft, revision }));
    showAddress();
  } catch (error) {
    if (!(error instanceof ApiError) || (error.status !== 409 && error.status !== 404)) throw error;
    // A deleted draft has no other state to lose, so only a clash needs the user's choice.
    if (error.status === 409 && (await askAboutClash()) === "theirs") return loadTheirs();
    id = "";
    return send();
  }
}

function showAddress() {
  const path = `/campaigns/${id}`;
  if (path === shownPath) return;
  // A version is a page of its own, which Back must return to.
  history[shownPath.startsWith("/plans/") ? "pushState" : "replaceState"](null, "", path);
  shownPath = path;
  remember();
}

function askAboutUnsolvedWork() {
  return choose({
    title: "Go on from this version?",
    body: ["The campaign’s draft has changes that were never solved. Going on from this version replaces them."],
    choices: [
      { label: "Start a new campaign", value: "apart" },
      { label: "Replace them", value: "replace", tone: "primary" },
    ],
  });
}

function askAboutClash() {
  return choose({
    title: "This draft was changed somewhere else",
    body: [
      "Another tab or a colleague has saved it since you opened it here, so your last change is not saved yet.",
      "Keep yours as a new campaign and nothing is lost. Or load the other, and give up your change.",
    ],
    choices: [
      { label: "Load the other", value: "theirs" },
      { label: "Keep mine as a new campaign", value: "mine", tone: "primary" },
    ],
  });
}

/** @param {Parameters<typeof openDialog>[0]} question */
async function choose(question) {
  const choice = await openDialog({ ...question, cancel: "Later" });
  if (!choice) throw new Error("Press “Try again” to choose which to keep.");
  return choice;
}

function loadTheirs() {
  unsent = false;
  location.assign(`/campaigns/${id}`);
}

/** Makes this the campaign that the home page opens. */
function remember() {
  const year = 365 * 24 * 60 * 60;
  // biome-ignore lint/suspicious/noDocumentCookie: the Cookie Store API is missing on plain HTTP.
  document.cookie = `zonereach_draft=${id}; path=/; max-age=${year}; samesite=lax`;
}

/**
 * @param {string} name
 * @param {import("../lib/dom.js").Child[]} message
 */
function show(name, ...message) {
  status.dataset.state = name;
  fill(status, ...message);
}
