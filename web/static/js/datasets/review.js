// The review of an upload. The server keeps the files and the options, so a reload loses nothing.
/** @import { Choices, Control } from "./options.js" */
import { ApiError, api, fragment, isAbort, latestOnly, messageOf, pause } from "../lib/api.js";
import { find, onClick } from "../lib/dom.js";
import { integer } from "../lib/format.js";
import { reporting } from "../lib/toast.js";
import { choicesOf, fillChoices } from "./options.js";
import { handlePlaces } from "./review-places.js";
import { noteSaved } from "./saved.js";

/**
 * @typedef {object} Upload
 * @property {"reading" | "ready" | "saving" | "saved"} status
 * @property {number} progress
 * @property {{done: number, total: number} | null} lookup
 * @property {{problem: object | null, places: [number, number][], place_ids: string[],
 *   changes: import("./saved.js").Changes | null}} review
 * @property {{message: string} | null} error
 * @property {string} dataset_id
 */

const POLL_MILLISECONDS = 150;
const LOOKUP_POLL_MILLISECONDS = 500;

const form = find("#review", HTMLFormElement);
const saveButton = find("#review-save", HTMLButtonElement);
const stopButton = find("#review-stop-lookup");
const path = `/uploads/${form.dataset.upload}`;
const nextSignal = latestOnly();

/** @type {Choices} those that the server is not yet known to have */
const unsent = {};
/** @type {Upload["review"] | undefined} */
let lastReview;
/** @type {Promise<unknown>} Changes go out one at a time, so that the last one made is the last one received. */
let sent = Promise.resolve();
/** @type {Promise<Upload | null>} the upload as last shown, or null when that failed or was overtaken */
let shown = Promise.resolve(null);
const showPlaces = handlePlaces(form, choose);

/**
 * @param {string} text
 * @param {"" | "good" | "warn" | "bad"} tone
 * @param {number} [progress] from 0 to 1, while there is work
 */
function showStatus(text, tone, progress) {
  const status = find("#review-status");
  if (status.textContent !== text) status.textContent = text;
  status.className = tone;
  const bar = find("#review-progress", HTMLProgressElement);
  bar.hidden = progress === undefined;
  bar.value = progress ?? 0;
  form.ariaBusy = String(!bar.hidden);
  if (bar.hidden) stopButton.hidden = true;
}

/** @param {Upload} upload */
function showWork({ status, progress, lookup }) {
  form.inert = status === "saving";
  stopButton.hidden = !lookup;
  if (!lookup) return showStatus(status === "saving" ? "Saving…" : "Reading the files…", "", progress);
  const { done, total } = lookup;
  showStatus(`Looking up addresses: ${integer(done)} of ${integer(total)}, at one a second…`, "", done / total);
}

/**
 * Makes a request, waits for the work that it starts, and shows what came of it.
 * @param {() => Promise<Upload>} request
 */
async function follow(request) {
  const signal = nextSignal();
  form.ariaBusy = "true";
  try {
    const answer = sent.then(request);
    sent = answer.catch(() => {});
    let upload = await answer;
    for (let round = 0; upload.status === "reading" || upload.status === "saving"; round++) {
      signal.throwIfAborted();
      showWork(upload);
      await pause(upload.lookup ? LOOKUP_POLL_MILLISECONDS : Math.min(round * 30, POLL_MILLISECONDS));
      upload = await api("GET", path, undefined, signal);
    }
    if (upload.status === "saved") {
      if (lastReview?.changes) noteSaved(lastReview.changes);
      location.replace(`/datasets/${upload.dataset_id}`);
    } else await show(upload, signal);
    return upload;
  } catch (error) {
    if (!isAbort(error)) fail(error);
    return null;
  }
}

/** @param {unknown} error */
function fail(error) {
  form.inert = false;
  saveButton.disabled = !lastReview;
  showStatus(messageOf(error), "bad");
}

/**
 * @param {Upload} upload
 * @param {AbortSignal} signal
 */
async function show(upload, signal) {
  const fresh = await fragment(`${path}/review`, signal);
  signal.throwIfAborted();
  lastReview = upload.review;
  const focused = form.contains(document.activeElement) ? document.activeElement : null;
  fillChoices(fresh);
  update(fresh);
  form.inert = false;
  saveButton.disabled = false;
  if (focused && !focused.isConnected) refocus(focused.id, upload);
  showPlaces(upload.review);

  if (upload.error) showStatus(`Not saved. ${upload.error.message}`, "bad");
  else if (upload.review.problem) showStatus("Something at the top of the page needs settling first.", "warn");
  else showStatus("Ready to save. Nothing is stored until you do.", "");
}

/**
 * Updates the form in place, so that the focus, half-typed text, open lists and the map all survive.
 * @param {DocumentFragment} fresh
 */
function update(fresh) {
  // What the user is typing is theirs, and a part marked data-keep is a script's.
  const isKept = (/** @type {Node} */ node) =>
    node instanceof Element && node.matches("[data-keep], input:not([type]):focus");
  Idiomorph.morph(form, [...fresh.childNodes], {
    morphStyle: "innerHTML",
    callbacks: { beforeNodeMorphed: (node) => !isKept(node), beforeAttributeUpdated: (name) => name !== "open" },
  });
}

/**
 * Moves the focus on from a control that has moved or gone, as an answered question has.
 * @param {string} id
 * @param {Upload} upload
 */
function refocus(id, upload) {
  (document.getElementById(id) ?? find(upload.review.problem ? "#review-questions" : "#review-overview")).focus();
}

async function sendChoices() {
  const options = { ...unsent };
  const settle = () => {
    for (const [name, text] of Object.entries(options)) if (unsent[name] === text) delete unsent[name];
  };
  try {
    const upload = await api("PATCH", path, { options });
    settle();
    return upload;
  } catch (error) {
    // Sent again, a refused choice would hold up every later one.
    if (error instanceof ApiError && error.status === 422) settle();
    throw error;
  }
}

/** @param {EventTarget | null} control */
function revise(control) {
  const choices = choicesOf(/** @type {Control} */ (control));
  if (choices) choose(choices);
}

/** @param {Choices} choices */
function choose(choices) {
  Object.assign(unsent, choices);
  shown = follow(sendChoices);
}

/**
 * Changes the upload's files, which the server does only between readings.
 * @param {string} route
 * @param {unknown} body
 */
async function changeFiles(route, body) {
  await shown;
  showStatus("Sending…", "", 0);
  shown = follow(() => api("POST", `${path}/${route}`, body));
}

/** @param {HTMLElement} button */
function pickFile({ dataset: { pick = "", replaces } }) {
  const picker = find("#review-picker", HTMLInputElement);
  picker.onchange = () => {
    const parts = new FormData();
    for (const file of picker.files ?? []) parts.append(pick, file);
    if (replaces) parts.append("replaces", replaces);
    picker.value = "";
    if (parts.has(pick)) changeFiles("files", parts);
  };
  picker.click();
}

/** After a failed call, the server may lack the last change, or may have saved the upload after all. */
async function catchUp() {
  const upload = await api("GET", path);
  return upload.status === "saving" || upload.status === "saved" ? upload : sendChoices();
}

async function save() {
  saveButton.disabled = true;
  const upload = (await shown) ?? (await follow(catchUp));
  const obstacle = form.querySelector("[aria-invalid]") ?? (upload?.review?.problem && find("#review-questions"));
  saveButton.disabled = false;
  if (obstacle instanceof HTMLElement) {
    obstacle.focus();
  } else if (upload?.status === "ready") {
    saveButton.disabled = true;
    shown = follow(() => api("POST", `${path}/save`));
  }
}

async function cancel() {
  nextSignal();
  await api("DELETE", path).catch((error) => {
    if (!(error instanceof ApiError && error.status === 404)) throw error;
  });
  location.replace(form.dataset.target ? `/datasets/${form.dataset.target}` : "/datasets");
}

form.addEventListener("change", (event) => revise(event.target));
form.addEventListener("submit", (event) => event.preventDefault());
onClick(form, "button[name], button[data-answer]", revise);
onClick(form, "[data-pick]", pickFile);
onClick(form, "[data-swap]", ({ dataset: { swap } }) => changeFiles("swap", { file: swap ? Number(swap) : null }));
find("#review-cancel").addEventListener("click", reporting(cancel));
stopButton.addEventListener("click", () => choose({ look_up: "no" }));
saveButton.addEventListener("click", save);
shown = follow(() => api("GET", path));
