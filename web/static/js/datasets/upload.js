// The upload form: sends the files with progress, then opens their review.
import { isAbort, messageOf } from "../lib/api.js";
import { fill, find, findAll, h, notice } from "../lib/dom.js";
import { clearFile, fileSize, handleDropZone } from "./drop-zone.js";

const form = find("#upload", HTMLFormElement);
const bar = find("#upload-progress progress", HTMLProgressElement);
const problem = find("#upload-problem");

/** @param {string} message "" for none */
function showProblem(message) {
  fill(problem, message && notice("bad", h("p", {}, message)));
  problem.hidden = !message;
}

/** @param {boolean} sending */
function showSending(sending) {
  find("#upload-files", HTMLFieldSetElement).disabled = sending;
  find("#upload-send", HTMLButtonElement).disabled = sending;
  find("#upload-progress").hidden = !sending;
  find("#upload-stop").hidden = !sending;
}

/**
 * Posts the form. Unlike fetch, XMLHttpRequest tells how much has been sent.
 * @param {FormData} parts
 * @returns {Promise<{id: string}>}
 */
function send(parts) {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open("POST", "/api/v1/uploads");
    request.responseType = "json";
    request.upload.onprogress = ({ loaded, total }) => {
      bar.value = loaded / Math.max(total, 1);
      find("#upload-status").textContent = `Uploading: ${fileSize(loaded)} of ${fileSize(total)}`;
    };
    request.onload = () => (request.status === 202 ? resolve(request.response) : reject(new Error(refusal(request))));
    request.onerror = () =>
      reject(
        new Error(
          "The upload broke off. Check your connection, choose the files again if they have changed, and retry.",
        ),
      );
    request.onabort = () => reject(new DOMException("Cancelled", "AbortError"));
    find("#upload-stop").onclick = () => request.abort();
    request.send(parts);
  });
}

/** @param {XMLHttpRequest} request */
function refusal({ status, response }) {
  if (status === 401) return "You have been signed out. Reload the page to sign in again.";
  // An answer without our message comes from a proxy in front of the server.
  const cure = status === 413 ? "The files are too large for it: zip them, or ask whoever runs it." : "Try again.";
  return response?.error?.message ?? `The server answered with error ${status}. ${cure}`;
}

/** @param {FormData} parts */
function whatIsMissing(parts) {
  const hasFile = (/** @type {string} */ name) => Boolean(/** @type {File | null} */ (parts.get(name))?.name);
  if (parts.has("billboards")) return hasFile("billboards") ? "" : "Choose a billboard file first.";
  return hasFile("audience") || parts.get("audience_from") ? "" : "Choose an audience first.";
}

/** @param {SubmitEvent} event */
async function submit(event) {
  event.preventDefault();
  const parts = new FormData(form);
  showProblem(whatIsMissing(parts));
  if (!problem.hidden) return;
  bar.value = 0;
  showSending(true);
  try {
    location.assign(`/uploads/${(await send(parts)).id}`);
  } catch (error) {
    showSending(false);
    if (!isAbort(error)) showProblem(messageOf(error));
  }
}

// A dataset has one audience, so choosing either sort clears the other.
const reused = document.querySelector("#audience-from");
if (reused instanceof HTMLSelectElement) {
  const audience = find("#audience-file", HTMLInputElement);
  reused.addEventListener("change", () => reused.value && clearFile(audience));
  audience.addEventListener("change", () => {
    if (audience.files?.length) reused.value = "";
  });
}
for (const zone of findAll(".drop-zone")) handleDropZone(zone);
form.addEventListener("change", () => showProblem(""), { capture: true });
form.addEventListener("submit", submit);
window.addEventListener("pageshow", ({ persisted }) => persisted && showSending(false));
