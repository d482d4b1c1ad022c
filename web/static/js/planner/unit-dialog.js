// The box into which unit numbers are pasted, or a sheet dropped. It shows what was understood before anything is done.
/** @import { Choice } from "../lib/dialog.js" */
/** @import { Units } from "../lib/types.js" */
import { api, isAbort, latestOnly, messageOf, pause } from "../lib/api.js";
import { openDialog } from "../lib/dialog.js";
import { fill, findAll, h, notice } from "../lib/dom.js";
import { count, list } from "../lib/format.js";
import { state } from "./store.js";

const TYPING_MILLISECONDS = 200;
const MOST_NAMED = 40;
const nextSignal = latestOnly();

/**
 * @param {{title: string, choices: Choice[], held?: string[], extra?: HTMLElement}} options held billboards are listed from the start
 * @returns {Promise<{action: string, ids: Set<string>} | null>} null when it was dismissed
 */
export async function askForUnits({ title, choices, held = [], extra }) {
  const text = h("textarea", { id: "unit-text", rows: 4, placeholder: "Paste an email or a column, or drop a sheet" });
  const picker = h("input", { type: "file", id: "unit-file", hidden: true });
  const choose = h("button", { type: "button", class: "link-button", onclick: () => picker.click() }, "Choose a sheet");
  const found = h("div", { id: "units-found", class: "stack" });
  const status = h("p", { id: "units-status", role: "status" });
  const field = h(
    "div",
    { class: "field" },
    h("label", { for: text.id }, "Unit numbers"),
    text,
    h("p", {}, choose),
    picker,
  );
  const answer = openDialog({ title, body: [field, status, found, extra], choices });
  const form = /** @type {HTMLFormElement} */ (text.form);
  const heldUnits = [...new Set(held)].map((id) => ({ text: id, billboard_ids: [id], doubt: "" }));

  const tally = () => {
    const open = findAll("select", found).filter((select) => !chosenValue(select)).length;
    const size = chosenIn(found).size;
    status.textContent = open
      ? `Pick the vendor of ${count(open, "number")}.`
      : size
        ? `${count(size, "billboard")} found.`
        : "";
    for (const button of findAll(".dialog-actions [value]", form))
      button.toggleAttribute("disabled", open > 0 || !size);
  };
  const show = (/** @type {Units} */ { units, not_found }) => {
    const added = units.filter(({ billboard_ids: ids }) => ids.length > 1 || !held.includes(ids[0]));
    fill(
      found,
      notFound(not_found),
      h("ul", { class: "plain-list unit-list" }, ...inOrderOfNeed([...added, ...heldUnits]).map(row)),
    );
    tally();
  };
  const read = async (/** @type {string | File} */ given) => {
    const signal = nextSignal();
    show({ units: [], not_found: [] });
    if (!given) return;
    status.textContent = "Reading…";
    for (const button of findAll(".dialog-actions [value]", form)) button.toggleAttribute("disabled", true);
    const body = new FormData();
    body.append(given instanceof File ? "file" : "text", given);
    if (given instanceof File) [text.value, choose.textContent] = ["", `${given.name}. Choose another sheet`];
    else await pause(TYPING_MILLISECONDS);
    try {
      show(await api("POST", `/datasets/${state.inputs.dataset_id}/units`, body, signal));
    } catch (error) {
      if (isAbort(error)) return;
      tally();
      found.prepend(notice("bad", h("p", {}, messageOf(error))));
    }
  };

  text.addEventListener("input", () => read(text.value.trim()));
  picker.addEventListener("change", () => read(picker.files?.[0] ?? ""));
  form.addEventListener("dragover", (event) => event.preventDefault());
  form.addEventListener("drop", (event) => {
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    read(file);
  });
  found.addEventListener("change", ({ target }) => {
    if (target instanceof HTMLSelectElement) pickLikewise(target, found);
    tally();
  });
  read("");
  const action = await answer;
  nextSignal();
  return action ? { action, ids: chosenIn(found) } : null;
}

/** @param {Element} control */
function chosenValue(control) {
  return /** @type {HTMLInputElement | HTMLSelectElement} */ (control).value;
}

/** @param {HTMLElement} found */
function chosenIn(found) {
  const ids = findAll("input:checked, select", found).map(chosenValue);
  return new Set(ids.filter((id) => state.billboards.has(id)));
}

/** @param {string[]} numbers */
function notFound(numbers) {
  const named = numbers.slice(0, MOST_NAMED);
  if (numbers.length > named.length) named.push(count(numbers.length - named.length, "other"));
  return numbers.length > 0 && notice("warn", h("p", {}, h("b", {}, "Not in this dataset: "), `${list(named)}.`));
}

/**
 * Puts first the numbers that need a choice, then those in doubt.
 * @param {Units["units"]} units
 */
function inOrderOfNeed(units) {
  const need = (/** @type {Units["units"][number]} */ unit) => (unit.doubt ? 1 : unit.billboard_ids.length > 1 ? 2 : 0);
  return units.toSorted((a, b) => need(b) - need(a));
}

/** @param {string} id */
function describe(id) {
  const { vendor, name } = state.billboards.get(id) ?? {};
  return [vendor, name].filter(Boolean).join(" · ");
}

/** @param {Units["units"][number]} unit */
function row({ text, billboard_ids: ids, doubt }) {
  const why = doubt && h("span", { class: "hint" }, doubt);
  if (ids.length === 1) {
    const box = h("input", { type: "checkbox", value: ids[0], checked: !doubt });
    return h("li", {}, h("label", { class: "choice" }, box, h("b", {}, text), why || describe(ids[0])));
  }
  const select = h(
    "select",
    { "aria-label": `Which billboard is ${text}?` },
    h("option", { value: "" }, "Whose is it?"),
    ...ids.map((id) => h("option", { value: id, "data-vendor": state.billboards.get(id)?.vendor }, describe(id) || id)),
    h("option", { value: "\n", selected: Boolean(doubt) }, "Leave it out"),
  );
  return h("li", {}, h("b", {}, text), select, why);
}

/**
 * A list is usually from one vendor, so one choice answers the others that are still open.
 * @param {HTMLSelectElement} answered
 * @param {HTMLElement} found
 */
function pickLikewise(answered, found) {
  const { vendor } = answered.selectedOptions[0].dataset;
  for (const select of found.querySelectorAll("select")) {
    const same = [...select.options].filter((option) => vendor && option.dataset.vendor === vendor);
    if (!select.value && same.length === 1) select.value = same[0].value;
  }
}
