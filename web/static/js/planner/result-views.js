// The views of a result that are fetched when opened: the buy list, the hours and the budget curve.
// The server searches, sorts and pages them, so a plan of any size stays quick.
import { api, fragment, isAbort, latestOnly, messageOf, pause } from "../lib/api.js";
import { fill, findAll, h, notice, onClick, refill } from "../lib/dom.js";
import { reporting } from "../lib/toast.js";
import { showLockButtons } from "./locks.js";
import { state } from "./store.js";

const POLL_MILLISECONDS = 400;

const nextSignal = latestOnly();
let afterLoad = () => {};

/**
 * @param {HTMLElement} result
 * @param {() => void} onLoad
 */
export function startResultViews(result, onLoad) {
  afterLoad = onLoad;
  result.addEventListener("input", ({ target }) => {
    if (target instanceof HTMLInputElement) change(target, { q: target.value, page: "1" });
  });
  onClick(result, "button[data-sort]", (button) => change(button, { sort: button.dataset.sort, page: "1" }));
  onClick(result, "[name=page]", (button) => change(button, { page: button.getAttribute("value") ?? "1" }));
  onClick(result, "[data-expand]", reporting(toggleSlots));
  onClick(result, "[data-action=retry-curve]", reporting(retryCurve));
}

/**
 * Loads a view, unless it is complete. A view keeps its search, order and page in its data attributes.
 * @param {HTMLElement} view
 */
export async function loadView(view) {
  const signal = nextSignal();
  const content = view.querySelector("[data-content]");
  if (!(content instanceof HTMLElement) || view.ariaBusy === "false") return;
  const { q = "", sort = "", page = "1" } = view.dataset;
  const address = `/plans/${state.plan?.id}/${view.id.replace("view-", "")}`;
  view.ariaBusy = "true";
  try {
    do {
      refill(content, await fragment(`${address}?${new URLSearchParams({ q, sort, page })}`, signal));
      showLockButtons();
      afterLoad();
    } while (await isUnfinished(content));
    view.ariaBusy = "false";
  } catch (error) {
    if (isAbort(error)) return;
    const retry = h("button", { type: "button", class: "button small", onclick: () => loadView(view) }, "Try again");
    fill(content, notice("bad", h("p", {}, messageOf(error)), retry));
  }
}

/**
 * Starts a budget curve that nobody has asked for yet, or waits a moment for one that is under way.
 * @param {HTMLElement} content
 */
async function isUnfinished(content) {
  const status = content.querySelector("[data-status]")?.getAttribute("data-status");
  if (status === "none") await askForCurve();
  else if (status === "queued" || status === "running") await pause(POLL_MILLISECONDS);
  else return false;
  return true;
}

function askForCurve() {
  return api("POST", `/plans/${state.plan?.id}/curve`);
}

/** @param {HTMLElement} button */
async function retryCurve(button) {
  await askForCurve();
  change(button, {});
}

/**
 * @param {HTMLElement} control
 * @param {DOMStringMap} settings
 */
function change(control, settings) {
  const view = /** @type {HTMLElement} */ (control.closest("[role=tabpanel]"));
  Object.assign(view.dataset, settings);
  view.ariaBusy = "true";
  view.scrollTop = 0;
  loadView(view);
}

/** @param {HTMLElement} button */
async function toggleSlots(button) {
  const line = /** @type {HTMLElement} */ (button.closest("tbody"));
  const opening = button.ariaExpanded !== "true";
  button.ariaExpanded = String(opening);
  const query = new URLSearchParams({ billboard: button.dataset.expand ?? "" });
  const rows = opening ? await fragment(`/plans/${state.plan?.id}/slots?${query}`) : null;
  for (const row of findAll(".slot-row", line)) row.remove();
  if (rows && button.ariaExpanded === "true") line.append(rows);
  showLockButtons();
}
