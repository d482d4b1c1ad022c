// The inputs that are one number, one choice or one tick.
/** @import { Inputs } from "../lib/types.js" */
import { find, h } from "../lib/dom.js";
import { editable, parseNumber } from "../lib/format.js";
import { currentDataset, setInputs, state, watch } from "./store.js";

/**
 * The server has the last word on limits. These rules catch slips as they are typed.
 * @type {[keyof Inputs, (value: number) => boolean, string][]}
 */
const NUMBERS = [
  ["budget", (value) => value >= 0 && Number(value.toFixed(2)) === value, "Enter an amount, such as 25,000."],
  ["flight_days", (value) => Number.isInteger(value) && value >= 1, "Enter whole days, such as 28."],
  ["radius_m", (value) => value > 0, "Enter a distance above 0, such as 100."],
  ["time_limit_s", (value) => value > 0, "Enter a time above 0, such as 10."],
  ["theta", (value) => value > 0 && value <= 1, "Enter a number above 0 and up to 1, such as 0.7."],
  ["epsilon", (value) => value > 0, "Enter a number above 0, such as 0.1."],
  ["seed", Number.isSafeInteger, "Enter a whole number, such as 1."],
];

const form = find("#inputs", HTMLFormElement);

export function startFields() {
  for (const rule of NUMBERS) bindNumber(...rule);
  bindChoice("reach_basis");
  bindChoice("method");
  bindSlotLength();

  const onlyInZones = find("[name=only_in_zones]", HTMLInputElement);
  onlyInZones.addEventListener("change", () => setInputs({ only_in_zones: onlyInZones.checked }));
  watch(
    () => [state.inputs.only_in_zones, state.zones],
    () => {
      onlyInZones.checked = Boolean(state.inputs.only_in_zones);
      find("#only-in-zones").hidden = state.zones.length === 0 && !onlyInZones.checked;
    },
  );
}

/** Reports whether every field can be read. If not, it takes the user to the first that cannot. */
export function checkFields() {
  for (const [name] of NUMBERS) find(`#${name}`).dispatchEvent(new Event("change"));
  const invalid = form.querySelector("[aria-invalid=true]");
  if (!(invalid instanceof HTMLElement)) return true;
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
 * @param {keyof Inputs} name
 * @param {(value: number) => boolean} isValid
 * @param {string} advice
 */
function bindNumber(name, isValid, advice) {
  const input = find(`#${name}`, HTMLInputElement);
  const error = find(`#${name}-error`);
  const mark = (/** @type {boolean} */ valid) => {
    input.setAttribute("aria-invalid", String(!valid));
    error.textContent = valid ? "" : advice;
    error.hidden = valid;
  };
  const show = () => {
    input.value = editable(/** @type {number | null} */ (state.inputs[name]));
    mark(true);
  };
  // Half-typed text is not scolded: a complaint waits until the field is left.
  input.addEventListener("input", () => {
    const value = parseNumber(input.value);
    if (!isValid(value)) return;
    mark(true);
    setInputs({ [name]: value });
  });
  input.addEventListener("change", () => (isValid(parseNumber(input.value)) ? show() : mark(false)));
  watch(
    () => [state.inputs[name]],
    () => parseNumber(input.value) === state.inputs[name] || show(),
  );
}

/** @param {"reach_basis" | "method"} name */
function bindChoice(name) {
  const select = find(`#${name}`, HTMLSelectElement);
  select.addEventListener("change", () => setInputs({ [name]: select.value }));
  watch(
    () => [state.inputs[name]],
    () => {
      select.value = state.inputs[name] ?? "";
    },
  );
}

function bindSlotLength() {
  const select = find("#slot_minutes", HTMLSelectElement);
  select.addEventListener("change", () => setInputs({ slot_minutes: Number(select.value) }));
  watch(
    () => [state.inputs.slot_minutes, currentDataset()],
    () => {
      select.disabled = !currentDataset().derived_slots;
      const value = select.disabled ? "fixed" : String(state.inputs.slot_minutes);
      select.value = value;
      // The API allows lengths that the list does not offer.
      if (select.value !== value) select.append(h("option", { value, selected: true }, `${value} minutes`));
    },
  );
}
