// The switch between a plan's three questions: what a budget reaches, what a reach costs, and what a given buy is worth.
/** @import { Inputs, Remedy } from "../lib/types.js" */
import { find } from "../lib/dom.js";
import { count } from "../lib/format.js";
import { reporting } from "../lib/toast.js";
import { bindNumber, offer } from "./fields.js";
import { KINDS } from "./number-field.js";
import { countsPeople, currentDataset, currentUnit, setInputs, state, unitName, watch } from "./store.js";
import { scoreList } from "./unit-actions.js";

const SOLVE_LABELS = { spend: "Find best plan", reach: "Find cheapest plan", buy: "Score this buy" };
const select = find("#goal", HTMLSelectElement);

/** What was typed for a goal comes back with it. */
const last = { budget: /** @type {Inputs["budget"]} */ (null), target: /** @type {Inputs["target"]} */ ({}) };

export function startGoal() {
  select.addEventListener("change", reporting(switchGoal));
  find("#edit-buy").addEventListener("click", reporting(scoreList));
  bindNumber("target", KINDS.target, () => state.inputs.target?.reach_pct || state.inputs.target?.influence, setTarget);
  // The budget that is remembered is in the earlier currency.
  watch(
    () => [currentDataset().currency],
    () => (last.budget = currentGoal() === "spend" ? state.inputs.budget : null),
  );
  watch(() => [state.inputs.target, state.inputs.buy, state.inputs.budget, currentUnit()], show);
}

function currentGoal() {
  const { buy, target } = state.inputs;
  return buy.length ? "buy" : target ? "reach" : "spend";
}

export function solveLabel() {
  return SOLVE_LABELS[currentGoal()];
}

/**
 * Returns what a remedy's empty target or empty buy takes away.
 * @param {Remedy} remedy
 */
export function goalAfter({ target, buy }) {
  return {
    ...(target && Object.keys(target).length === 0 && { target: undefined }),
    ...(buy?.length === 0 && { package_price: undefined }),
  };
}

async function switchGoal() {
  const others = { buy: [], package_price: undefined };
  if (select.value === "spend") {
    setInputs({ ...others, target: undefined, budget: last.budget });
    find("#budget").focus();
  } else if (select.value === "reach") {
    setInputs({ ...others, target: last.target, budget: 0 });
    find("#target").focus();
  } else {
    await scoreList().finally(show);
  }
}

/**
 * Nobody buys billboards for 100 people or fewer, so such a number is a share.
 * @param {number} [value]
 */
function setTarget(value = 0) {
  const isShare = countsPeople() && value <= 100;
  setInputs({ target: value ? { [isShare ? "reach_pct" : "influence"]: value } : {} });
}

function show() {
  const { budget, target, buy } = state.inputs;
  const goal = currentGoal();
  if (goal === "spend") last.budget = budget;
  if (goal === "reach") last.target = target;
  select.value = goal;
  offer("target", goal === "reach");
  offer("edit-buy", goal === "buy");
  // A cap comes only from the API or a remedy. It stays on show while it is being changed.
  offer("budget", goal === "spend" || Boolean(budget) || document.activeElement === find("#budget"));
  find("#budget-role").textContent = goal === "spend" ? "" : "Up to";
  find("#budget-role").hidden = goal === "spend";
  const isShare = target?.reach_pct || (countsPeople() && !target?.influence);
  find("#target-unit").textContent = isShare ? "%" : unitName(currentUnit());
  find("#edit-buy").textContent = count(new Set(buy.map((ref) => ref.billboard_id)).size, "billboard");
}
