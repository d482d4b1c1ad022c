// Saves the draft after every change, one request at a time, and puts a clash with another tab to the user.
import { ApiError, api, messageOf } from "../lib/api.js";
import { askName, openDialog } from "../lib/dialog.js";
import { fill, find, h } from "../lib/dom.js";
import { toast } from "../lib/toast.js";
import { currentRequest, opened, setInputs, state, watch } from "./store.js";

const status = find("#draft-status");
const nameButton = find("#name-draft");
let id = opened.draft_id;
let { revision } = opened;
let shownPath = location.pathname;
/** Whether there are changes that no request has carried yet. */
let unsent = false;
/** @type {Promise<void> | null} */
let saving = null;

export function startDraft() {
  if (id) remember();
  show(id ? "saved" : "new", id ? "Draft saved" : "Your changes will be saved as a new draft.");
  let opening = true;
  watch(
    () => [state.inputs, state.zones, state.planId],
    () => opening || save(),
  );
  opening = false;
  window.addEventListener("popstate", () => location.pathname === shownPath || location.reload());
  nameButton.addEventListener("click", async () => {
    const name = await askName("Name this draft", state.inputs.name ?? "");
    if (name) setInputs({ name });
  });
  watch(() => [state.inputs.name], showName);
  window.addEventListener("beforeunload", (event) => {
    if (unsent) event.preventDefault();
  });
}

function showName() {
  const { name } = state.inputs;
  nameButton.textContent = name || "Name it";
  nameButton.title = name ? "Rename the draft" : "Name the draft, and the plans made from it";
  if (name) document.title = `${name} · Zonereach`;
}

/** Resolves when no save is under way. */
export async function draftSettled() {
  await saving;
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
    show("saved", "Draft saved");
  } catch (error) {
    unsent = true;
    const retry = h("button", { type: "button", class: "link-button", onclick: save }, "Try again");
    show("failed", h("b", { class: "field-error" }, "Not saved. "), retry);
    toast(`The draft is not saved. ${messageOf(error)}`, { bad: true });
  }
}

/** @returns {Promise<void>} */
async function send() {
  const draft = { dataset_id: state.inputs.dataset_id, plan_id: state.planId, request: currentRequest() };
  if (!id) {
    ({ id, revision } = await api("POST", "/drafts", draft));
    // A saved plan is a page of its own, which Back must return to.
    const fromPlan = location.pathname.startsWith("/plans/");
    history[fromPlan ? "pushState" : "replaceState"](null, "", `/drafts/${id}`);
    shownPath = location.pathname;
    return remember();
  }
  try {
    ({ revision } = await api("PUT", `/drafts/${id}`, { ...draft, revision }));
  } catch (error) {
    if (!(error instanceof ApiError) || (error.status !== 409 && error.status !== 404)) throw error;
    // A deleted draft has no other version to lose, so only a clash needs the user's choice.
    if (error.status === 409 && (await askAboutClash()) === "theirs") return loadOtherVersion();
    id = "";
    return send();
  }
}

async function askAboutClash() {
  const choice = await openDialog({
    title: "This draft was changed somewhere else",
    body: [
      "Another tab or a colleague has saved it since you opened it here, so your last change is not saved yet.",
      "Keep yours as a separate draft and nothing is lost. Or load the other version, and give up your change.",
    ],
    choices: [
      { label: "Load the other", value: "theirs" },
      { label: "Keep mine as a new draft", value: "mine", tone: "primary" },
    ],
    cancel: "Later",
  });
  if (!choice) throw new Error("It was changed somewhere else. Press “Try again” to choose a version.");
  return choice;
}

function loadOtherVersion() {
  unsent = false;
  location.reload();
}

/** Makes this the draft that the Planner link opens. */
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
  nameButton.hidden = name === "new" || name === "failed";
  fill(status, ...message);
}
