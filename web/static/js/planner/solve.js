// Asking for a plan, and following it until it ends.
/** @import { Inputs, Plan, Progress, Remedy } from "../lib/types.js" */
import { ApiError, api, fragment, isAbort, latestOnly, messageOf, pause } from "../lib/api.js";
import { fill, find, h, isViewer, notice, onClick } from "../lib/dom.js";
import { gap } from "../lib/format.js";
import { reporting } from "../lib/toast.js";
import { campaignFields } from "./campaign.js";
import { refreshDataset } from "./dataset.js";
import { checkFields } from "./fields.js";
import { goalAfter, solveLabel } from "./goal.js";
import { remedyButton } from "./remedy-button.js";
import { clearResult, showResult } from "./result.js";
import { amount, currentDataset, currentRequest, currentUnit, setInputs, state, update, watch } from "./store.js";
import { changeZone, withDemand } from "./zones.js";

const POLL_MILLISECONDS = 100;
/** Each better plan that is shown costs the server some of the time in which it could be searching. */
const INTERIM_MILLISECONDS = 1000;

/** @type {Record<string, string>} */
const PHASES = {
  waiting: "Waiting for its turn",
  exposure: "Working out who passes each billboard",
  searching: "Searching for the best plan",
  explaining: "Checking the plan",
};

const panel = find("#result-panel");
const failure = find("#result-failure");
const interim = find("#interim");
const solveButton = find("#solve");
const stopButton = find("#stop", HTMLButtonElement);
const nextSignal = latestOnly();
let solving = false;

export function startSolving() {
  find("#inputs").addEventListener("submit", (event) => {
    event.preventDefault();
    solve();
  });
  stopButton.addEventListener("click", reporting(stop));
  onClick(panel, "[data-remedy]", (button) => {
    apply(JSON.parse(button.dataset.remedy ?? "{}"));
    // The plans that a scored buy is held against are the best ones, not revisions.
    solve(state.plan?.result?.benchmark ? { revises: "" } : {});
  });
  // The longer limit is for this one search, and does not become an input.
  onClick(panel, "[data-search-longer]", (button) => solve({ time_limit_s: Number(button.dataset.searchLonger) }));
  onClick(find("#inputs"), "[data-revises]", (button) => solve({ revises: button.dataset.revises }));
  watch(() => [state.planId], follow);
  watch(() => [solveLabel()], labelSolveButton);
  // A refusal stays to be read while it is put right, but must not pass for news of the new inputs.
  watch(
    () => [state.inputs, state.zones],
    () => failure.querySelector(".changed-since")?.removeAttribute("hidden"),
  );
}

/** @param {Partial<Inputs>} [once] settings that overrule the inputs */
async function solve(once) {
  if (solving || isViewer() || !checkFields()) return;
  update({ editing: null });
  nextSignal();
  setSolving(true);
  showProgress(null);
  panel.focus();
  try {
    const inCampaign = await campaignFields();
    /** @type {Plan} */
    const plan = await api("POST", "/plans", { ...currentRequest(), ...inCampaign, ...once });
    update({ planId: plan.id });
  } catch (error) {
    refuse(messageOf(error), error);
  }
}

async function follow() {
  const signal = nextSignal();
  const id = state.planId;
  if (!id) {
    setSolving(false);
    panel.hidden = true;
    return clearResult();
  }
  panel.hidden = false;
  try {
    const ended = await untilEnded(id, signal);
    if (ended.status === "failed") return refuse(ended.error?.plain ?? ended.error?.message ?? "", ended.error);
    const [plan, html] = await Promise.all([
      api("GET", `/plans/${id}`, undefined, signal),
      fragment(`/plans/${id}/result`, signal),
    ]);
    setSolving(false);
    showResult(plan, html);
    if (plan.dataset_changed || plan.dataset_revision > currentDataset().revision) reporting(refreshDataset)();
  } catch (error) {
    if (isAbort(error)) return;
    if (error instanceof ApiError && error.status === 404) return update({ planId: "" });
    const retry = h("button", { type: "button", class: "button small", onclick: follow }, "Try again");
    fail("The plan cannot be shown", messageOf(error), retry);
  }
}

/**
 * @param {string} id
 * @param {AbortSignal} signal
 */
async function untilEnded(id, signal) {
  // Most searches end before the first interim plan is due, which would only flash by.
  let shown = { improvements: 0, at: performance.now() };
  for (;;) {
    /** @type {Plan} */
    const plan = await api("GET", `/plans/${id}?brief=true`, undefined, signal);
    if (plan.status === "done" || plan.status === "failed") return plan;
    setSolving(true);
    showProgress(plan.progress);
    const improvements = plan.progress?.improvements ?? 0;
    if (improvements > shown.improvements && performance.now() - shown.at > INTERIM_MILLISECONDS) {
      await showInterim(id, signal);
      shown = { improvements, at: performance.now() };
    } else await pause(POLL_MILLISECONDS);
  }
}

/**
 * Shows the best plan so far, on the map and under the progress bar.
 * @param {string} id
 * @param {AbortSignal} signal
 */
async function showInterim(id, signal) {
  try {
    const [plan, html] = await Promise.all([
      api("GET", `/plans/${id}/interim`, undefined, signal),
      fragment(`/plans/${id}/result`, signal),
    ]);
    // The plan may have ended in the meantime, and its whole result is then about to be shown.
    if (!html.querySelector("[data-interim]")) return;
    const scrolled = interim.firstElementChild?.scrollTop ?? 0;
    fill(interim, html);
    interim.firstElementChild?.scrollTo(0, scrolled);
    update({ interim: plan.result });
  } catch (error) {
    // The next poll tells of a plan that has failed or gone.
    if (isAbort(error)) throw error;
  }
}

/** @param {boolean} on */
function setSolving(on) {
  if (!on && find("#progress").contains(document.activeElement)) panel.focus();
  solving = on;
  panel.hidden = false;
  panel.classList.toggle("solving", on);
  find("#progress").hidden = !on;
  solveButton.setAttribute("aria-disabled", String(on));
  labelSolveButton();
  fill(failure);
  if (on) return;
  fill(interim);
  update({ interim: null });
}

function labelSolveButton() {
  solveButton.textContent = solving ? "Searching…" : solveLabel();
}

/** @param {Progress | null} progress null until the server has the plan */
function showProgress(progress) {
  const best = progress?.influence ?? null;
  find("#progress-phase").textContent = progress ? PHASES[progress.phase] : "Starting";
  find("#progress-bar", HTMLProgressElement).value = progress?.phase === "explaining" ? 1 : (progress?.fraction ?? 0);
  find("#progress-best").textContent = best === null ? "–" : amount(best, currentUnit());
  find("#progress-gap").textContent = roomToImprove(progress);
  stopButton.disabled = !progress;
  find("span", HTMLElement, stopButton).textContent = best === null ? "Stop" : "Stop and keep";
}

/** @param {Progress | null} progress */
function roomToImprove(progress) {
  if (progress?.influence == null) return "–";
  if (!progress.met) return "Minimums not met yet";
  return progress.gap === null ? "Not proven yet" : `At most ${gap(progress.gap)}`;
}

/**
 * @param {string} title
 * @param {string} message
 * @param {...(HTMLElement | undefined)} actions
 */
function fail(title, message, ...actions) {
  setSolving(false);
  fill(failure, notice("bad", h("b", {}, title), h("p", {}, message), ...actions));
}

/**
 * @param {string} message
 * @param {unknown} refusal
 */
function refuse(message, refusal) {
  const changed = `The inputs have changed since. Press “${solveLabel()}” to try them.`;
  fail(
    "No plan was made",
    message,
    remedyButton(refusal, solve),
    h("p", { class: "changed-since", hidden: true }, h("b", {}, changed)),
  );
}

async function stop() {
  await api("POST", `/plans/${state.planId}/stop`);
}

/**
 * Every other field of a remedy replaces the input of its name. It names zones by their place in the plan,
 * so it is offered only while the inputs are still that plan's.
 * @param {Remedy} remedy
 */
function apply({ label: _, minimums, ...inputs }) {
  setInputs(/** @type {Partial<Inputs>} */ ({ ...inputs, ...goalAfter(inputs) }));
  for (const { zone = 0, min_influence } of minimums ?? []) {
    changeZone(state.zones[zone].key, (before) => withDemand(before, { min_influence }));
  }
}
