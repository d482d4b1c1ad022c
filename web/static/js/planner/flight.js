// The flight's first and last day. The request holds a start and a length, from which the end follows.
import { find } from "../lib/dom.js";
import { offer } from "./fields.js";
import { setInputs, state, watch } from "./store.js";

const DAY_MILLISECONDS = 24 * 60 * 60 * 1000;

const start = find("#start_date", HTMLInputElement);
const end = find("#end_date", HTMLInputElement);
const error = find("#dates-error");

export function startFlight() {
  bindDate(start, () => setInputs({ start_date: start.value || undefined }));
  bindDate(end, storeEnd);
  watch(() => [state.inputs.start_date, state.inputs.flight_days], show);
  watch(
    () => [state.inputs.start_date, state.billboards],
    () => {
      const isDated = [...state.billboards.values()].some((board) => board.available_from || board.available_to);
      find("#start-needed").hidden = !isDated || Boolean(state.inputs.start_date);
    },
  );
}

/**
 * A year passes through 0002, 0020 and 0202 as it is typed, so a complaint waits until the field is left.
 * @param {HTMLInputElement} input
 * @param {() => void} store
 */
function bindDate(input, store) {
  input.addEventListener("change", () => {
    if (!input.validity.valid) return;
    store();
    check();
  });
  input.addEventListener("blur", () => (input.validity.valid ? show() : check()));
  input.addEventListener("keydown", (event) => event.key === "Enter" && check());
}

function check() {
  for (const input of [start, end]) input.setAttribute("aria-invalid", String(!input.validity.valid));
  const isReversed = end.validity.rangeUnderflow && start.value !== "";
  error.textContent = isReversed ? "The end is before the start." : "Enter a whole date, or clear it.";
  error.hidden = start.validity.valid && end.validity.valid;
}

function storeEnd() {
  const { start_date } = state.inputs;
  if (!end.value || !start_date) return;
  setInputs({ flight_days: (Date.parse(end.value) - Date.parse(start_date)) / DAY_MILLISECONDS + 1 });
}

function show() {
  const { start_date, flight_days } = state.inputs;
  end.min = start_date ?? start.min;
  if (document.activeElement !== start) start.value = start_date ?? "";
  if (document.activeElement !== end) end.value = start_date ? daysLater(start_date, flight_days - 1) : "";
  // With no start, the length alone says when the flight ends.
  offer("end_date", Boolean(start_date));
  // Sweden writes a date as ISO does, and this is on the planner's own clock.
  find("#start-past").hidden = !start_date || start_date >= new Date().toLocaleDateString("sv");
  check();
}

/**
 * @param {string} date
 * @param {number} days
 */
function daysLater(date, days) {
  return new Date(Date.parse(date) + days * DAY_MILLISECONDS).toJSON()?.slice(0, 10) ?? "";
}
