// The result panel: its tabs and its actions.
/** @import { Plan } from "../lib/types.js" */
import { fill, find, findAll, onClick } from "../lib/dom.js";
import { startRuleCosts } from "../plans/rule-costs.js";
import { sameRequest } from "./request.js";
import { loadView, startResultViews } from "./result-views.js";
import { currentRequest, state, update, watch } from "./store.js";

const result = find("#result");

export function startResult() {
  startResultViews(result, disableStaleActions);
  startRuleCosts(result);
  onClick(result, "[data-tab]", openTab);
  result.addEventListener("keydown", moveBetweenTabs);
  onClick(result, "[data-action=widen]", () => find("#planner").classList.toggle("wide-result"));
  watch(() => [state.plan, state.inputs, state.zones], disableStaleActions);
}

/**
 * @param {Plan} plan
 * @param {DocumentFragment} html
 */
export function showResult(plan, html) {
  fill(result, html);
  update({ plan });
  openTab(find("#tab-summary"));
  find("#announcer").textContent = find(".verdict").textContent;
}

export function clearResult() {
  fill(result);
  update({ plan: null });
}

function disableStaleActions() {
  const { plan } = state;
  const stale = plan !== null && !sameRequest(plan.request, currentRequest());
  for (const button of findAll("[data-remedy], [data-search-longer]", result))
    button.toggleAttribute("disabled", stale);
}

/** @param {HTMLElement} chosen */
function openTab(chosen) {
  for (const tab of findAll("[data-tab]", result)) {
    tab.setAttribute("aria-selected", String(tab === chosen));
    tab.tabIndex = tab === chosen ? 0 : -1;
    find(`#view-${tab.dataset.tab}`).hidden = tab !== chosen;
  }
  loadView(find(`#view-${chosen.dataset.tab}`));
}

/** @param {KeyboardEvent} event */
function moveBetweenTabs(event) {
  const tabs = findAll("[data-tab]", result);
  const at = event.target instanceof HTMLElement ? tabs.indexOf(event.target) : -1;
  const to = { ArrowLeft: at - 1, ArrowRight: (at + 1) % tabs.length, Home: 0, End: -1 }[event.key];
  const tab = at < 0 || to === undefined ? undefined : tabs.at(to);
  if (!tab) return;
  event.preventDefault();
  tab.focus();
  openTab(tab);
}
