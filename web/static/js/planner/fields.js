// The inputs that are one number, one choice or one tick.
/** @import { Inputs } from "../lib/types.js" */
/** @import { Kind } from "./number-field.js" */
import { find, findAll, h } from "../lib/dom.js";
import { KINDS, numberField } from "./number-field.js";
import { currentDataset, setInputs, state, watch } from "./store.js";

const NUMBERS = /** @type {const} */ ([
  ["budget", KINDS.money],
  ["flight_days", KINDS.days],
  ["radius_m", KINDS.nearDistance],
  ["time_limit_s", KINDS.seconds],
]);

const form = find("#inputs", HTMLFormElement);

export function startFields() {
  for (const [name, kind] of NUMBERS) {
    bindNumber(
      name,
      kind,
      () => state.inputs[name],
      (value) => setInputs({ [name]: value }),
    );
  }
  for (const name of /** @type {const} */ (["reach_basis", "billing", "objective"])) bindChoice(name);
  bindTick(
    "only_in_zones",
    () => Boolean(state.inputs.only_in_zones),
    (on) => setInputs({ only_in_zones: on }),
  );
  bindTick(
    "fixed_costs",
    () => state.inputs.fixed_costs === "charged",
    (on) => setInputs({ fixed_costs: on ? "charged" : "beside" }),
  );
  find("#usual-method").addEventListener("click", () => setInputs({ method: "auto" }));
  watch(() => [state.inputs, state.zones, state.listed, currentDataset()], offerWhatApplies);
  // The budget is all that a new draft lacks.
  if (state.inputs.budget == null) find("#budget").focus({ preventScroll: true });
}

function offerWhatApplies() {
  const { from, derived_slots, listed_slots } = currentDataset();
  const { method, only_in_zones } = state.inputs;
  const hasFixedCosts = state.columns.some(({ name }) => name === "fixed_cost");
  offer("only_in_zones", state.zones.length > 0 || Boolean(only_in_zones));
  offer("fixed_costs", hasFixedCosts && (derived_slots || listed_slots > 0));
  offer("radius_m", Boolean(from));
  offer("reach_basis", Boolean(from));
  find("#paper-method").hidden = method === "auto";
}

/**
 * Shows or hides a control, with its label and its hint.
 * @param {string} id
 * @param {boolean} applies
 */
export function offer(id, applies) {
  find(`#${id}`).closest(".field, .choice")?.toggleAttribute("hidden", !applies);
}

/** Reports whether every field on offer can be read. If not, it takes the user to the first that cannot. */
export function checkFields() {
  const onOffer = (/** @type {string} */ selector) =>
    findAll(selector, form).filter((field) => !field.closest("[hidden]"));
  for (const field of onOffer("[inputmode=decimal]")) field.dispatchEvent(new Event("change"));
  const [invalid] = onOffer("[aria-invalid=true]");
  if (!invalid) return true;
  invalid.closest("details")?.setAttribute("open", "");
  invalid.focus();
  return false;
}

/**
 * Shows a count beside the title of a folded group of inputs, so that nothing acts unseen.
 * @param {string} group
 * @param {string} text "" for none
 */
export function setGroupBadge(group, text) {
  const badge = find(`#${group}-count`);
  badge.textContent = text;
  badge.hidden = !text;
}

/**
 * @param {string} id
 * @param {Kind} kind
 * @param {() => number | null | undefined} read
 * @param {(value: number | undefined) => void} store
 */
export function bindNumber(id, kind, read, store) {
  const show = numberField(find(`#${id}`, HTMLInputElement), find(`#${id}-error`), kind, store);
  watch(
    () => [read(), kind.unit?.()],
    () => {
      if (kind.unit) find(`#${id} + span`).textContent = kind.unit();
      show(read());
    },
  );
}

/**
 * @param {string} id
 * @param {() => boolean} read
 * @param {(on: boolean) => void} store
 */
export function bindTick(id, read, store) {
  const box = find(`#${id}`, HTMLInputElement);
  box.addEventListener("change", () => store(box.checked));
  watch(
    () => [read()],
    () => {
      box.checked = read();
    },
  );
}

/** @param {keyof Inputs} name */
function bindChoice(name) {
  const select = find(`#${name}`, HTMLSelectElement);
  select.addEventListener("change", () => setInputs({ [name]: select.value || undefined }));
  watch(
    () => [state.inputs[name]],
    () => {
      select.value = String(state.inputs[name] ?? "");
      if (select.selectedIndex < 0) select.selectedIndex = 0;
    },
  );
}

/**
 * Selects a value, which the API may allow although the list does not offer it.
 * @param {HTMLSelectElement} select
 * @param {string} value
 * @param {string} label for an option that has to be added
 */
export function selectOrAdd(select, value, label) {
  select.querySelector(".added")?.remove();
  select.value = value;
  if (select.value !== value) select.append(h("option", { class: "added", value, selected: true }, label));
}
