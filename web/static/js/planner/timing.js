// When the campaign is on air, and which dates of the audience count.
/** @import { Inputs, TimeWindow } from "../lib/types.js" */
import { find, h, iconButton } from "../lib/dom.js";
import { list } from "../lib/format.js";
import { toast } from "../lib/toast.js";
import { offer, selectOrAdd, setGroupBadge } from "./fields.js";
import { currentDataset, opened, setInputs, state, watch } from "./store.js";
import { hasGroupsOfPeople } from "./target-group.js";

/** Offered in turn: the two rush hours, then the middle of the day. */
const SUGGESTED_HOURS = [
  { start: "07:00", end: "10:00" },
  { start: "16:00", end: "19:00" },
  { start: "12:00", end: "14:00" },
];

const hourList = find("#hour-list");
const addButton = find("#add-hours");
/** The hours that the rows show. Rows are rebuilt only for other hours, so that typing keeps its place. */
let shownHours = /** @type {TimeWindow[] | null} */ (null);

export function startTiming() {
  addButton.addEventListener("click", addHours);
  watch(() => [state.inputs.hours], showHours);
  bindWeekdays();
  bindDate("date_from");
  bindDate("date_to");
  bindSlotLength();
  watch(
    () => [state.inputs],
    () => {
      const { hours, weekdays, date_from, date_to, segment, impressions_column, lives_in, visits_within_m } =
        state.inputs;
      const targeted = Object.keys(segment ?? {}).length || impressions_column || lives_in?.length || visits_within_m;
      setGroupBadge("timing", hours.length || weekdays.length || date_from || date_to || targeted ? "Limited" : "");
    },
  );
  watch(() => [state.inputs.hours, state.inputs.weekdays, state.listed, currentDataset()], offerWhatApplies);
}

/** A limit that came over from another dataset stays in view, so that it can be cleared. */
function offerWhatApplies() {
  const dataset = currentDataset();
  const { derived_slots, listed_slots, from, unit, audience, impressions_columns } = dataset;
  const billboards = [...state.billboards.values()];
  const perSlot = billboards.some(({ impressions_period }) => impressions_period === "slot");
  const hours = derived_slots || listed_slots > 0 || state.inputs.hours.length > 0;
  const days = Boolean(from) || !unit || (unit === "impressions" && !perSlot) || state.inputs.weekdays.length > 0;
  const billing = billboards.some(({ price_period }) => opened.periods[price_period]?.days > 1);
  const target = hasGroupsOfPeople(dataset) || (!audience && impressions_columns?.length > 0);
  offer("slot_minutes", derived_slots);
  offer("billing", billing);
  find("#hours-on-air").hidden = !hours;
  find("#days-on-air").hidden = !days;
  const title = list(
    [
      target && "target group",
      hours && "hours",
      days && "days",
      billing && !(target && hours && days) && "billing",
    ].filter((word) => word !== false),
  );
  find("#timing").hidden = !title;
  find("#timing-title").textContent = title.replace(/^./, (first) => first.toUpperCase());
}

function bindSlotLength() {
  const select = find("#slot_minutes", HTMLSelectElement);
  select.addEventListener("change", () => setInputs({ slot_minutes: Number(select.value) }));
  watch(
    () => [state.inputs.slot_minutes],
    () => selectOrAdd(select, String(state.inputs.slot_minutes), `${state.inputs.slot_minutes} minutes`),
  );
}

function addHours() {
  const { hours, slot_minutes } = state.inputs;
  setInputs({ hours: [...hours, SUGGESTED_HOURS[hours.length % SUGGESTED_HOURS.length]] });
  if (slot_minutes > 60 && currentDataset().derived_slots) {
    setInputs({ slot_minutes: 60 });
    toast("Dayparts are now 1 hour long, so that they fit inside these hours.");
  }
}

function showHours() {
  const { hours } = state.inputs;
  find("span", HTMLElement, addButton).textContent = hours.length ? "Add more hours" : "Limit the hours";
  if (hours !== shownHours) hourList.replaceChildren(...hours.map(hourRow));
  shownHours = hours;
}

/**
 * @param {TimeWindow} hours
 * @param {number} index
 */
function hourRow(hours, index) {
  // A time field has no 24:00, so midnight at the end is shown as 00:00.
  const field = (/** @type {string} */ label, /** @type {string} */ time) =>
    h("input", { type: "time", value: time.replace("24:", "00:"), "aria-label": label, onchange: read });
  const start = field("On air from", hours.start);
  const end = field("On air until", hours.end);
  const error = h("p", { class: "field-error", id: `hours-error-${index}`, hidden: true });
  end.setAttribute("aria-describedby", error.id);
  const typed = () => ({ start: start.value, end: end.value === "00:00" ? "24:00" : end.value });
  function check() {
    const isEmpty = typed().start === typed().end;
    start.setAttribute("aria-invalid", String(!start.value));
    end.setAttribute("aria-invalid", String(!end.value || isEmpty));
    error.hidden = Boolean(start.value && end.value && !isEmpty);
    error.textContent =
      start.value && end.value
        ? "These hours end as they start. For the whole day, remove them."
        : "Enter both times, or remove these hours.";
    return error.hidden;
  }
  function read() {
    if (!check()) return;
    shownHours = state.inputs.hours.with(index, typed());
    setInputs({ hours: shownHours });
  }
  check();
  const remove = () => {
    setInputs({ hours: state.inputs.hours.toSpliced(index, 1) });
    addButton.focus();
  };
  const to = h("span", { class: "hint" }, "to");
  return h("li", {}, start, to, end, iconButton("close", "Remove these hours", remove), error);
}

function bindWeekdays() {
  const boxes = [...find(".weekdays").querySelectorAll("input")];
  const dayOf = (/** @type {HTMLInputElement} */ box) => /** @type {Inputs["weekdays"][number]} */ (box.value);
  const show = () => {
    const { weekdays } = state.inputs;
    for (const box of boxes) box.checked = weekdays.length === 0 || weekdays.includes(dayOf(box));
  };
  find(".weekdays").addEventListener("change", () => {
    const chosen = boxes.filter((box) => box.checked).map(dayOf);
    if (chosen.length > 0) return setInputs({ weekdays: chosen.length === boxes.length ? [] : chosen });
    toast("A campaign needs at least one day on air.");
    show();
  });
  watch(() => [state.inputs.weekdays], show);
}

/** @param {"date_from" | "date_to"} name */
function bindDate(name) {
  const input = find(`[name=${name}]`, HTMLInputElement);
  const limit = () => (name === "date_from" ? currentDataset().from : currentDataset().to) ?? "";
  const show = () => {
    input.value = state.inputs[name] ?? limit();
    input.removeAttribute("aria-invalid");
  };
  input.addEventListener("change", () => {
    input.setAttribute("aria-invalid", String(!input.validity.valid));
    if (input.validity.valid) setInputs({ [name]: input.value && input.value !== limit() ? input.value : null });
  });
  input.addEventListener("blur", () => input.value || show());
  watch(
    () => [state.inputs[name], currentDataset()],
    () => {
      const { from, to } = currentDataset();
      find("#audience-dates").hidden = !from;
      input.min = from ?? "";
      input.max = to ?? "";
      if (document.activeElement !== input) show();
    },
  );
}
