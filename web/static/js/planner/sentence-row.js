// A rule, a filter or a vendor's terms as a row of the inputs.
/** @import { Child } from "../lib/dom.js" */
/** @import { Kind } from "./number-field.js" */
/** @import { Blank, Blanks, Sentence } from "./sentences.js" */
import { h, iconButton } from "../lib/dom.js";
import { currencySymbol } from "../lib/format.js";
import { selectOrAdd } from "./fields.js";
import { KINDS, numberField } from "./number-field.js";
import { countsPeople, currentDataset, state } from "./store.js";

let blanksMade = 0;

/**
 * @param {Child[]} content
 * @param {string} subject in words
 * @param {() => void} remove
 */
export function removableRow(content, subject, remove) {
  return h("li", {}, h("div", { class: "sentence" }, ...content), iconButton("close", `Remove: ${subject}`, remove));
}

/**
 * @template Subject
 * @param {Sentence<Subject>} sentence
 * @param {Subject} subject
 * @param {(changed: Subject) => void} store
 * @param {() => void} remove
 */
export function sentenceRow(sentence, subject, store, remove) {
  const blanks = sentence.read(subject);
  /** @type {HTMLElement[]} */
  const errors = [];
  const content = sentence.parts.map((part) => {
    if (typeof part === "string") return ` ${part} `;
    const error = h("p", { class: "field-error", id: `blank-error-${++blanksMade}`, hidden: true });
    errors.push(error);
    return blankField(part, blanks[part.blank], error, (value) => {
      blanks[part.blank] = value;
      store(sentence.write(blanks));
    });
  });
  const lacksStores = sentence.needs === "stores" && state.inputs.places.length === 0;
  const warning = lacksStores && h("p", { class: "field-error" }, "There are no stores. Add some, or remove this.");
  return removableRow([...content, ...errors, warning], sentence.title.replaceAll("__", "…"), remove);
}

/**
 * @param {Blank} blank
 * @param {any} value
 * @param {HTMLElement} error
 * @param {(value: unknown) => void} store
 */
function blankField({ kind, label }, value, error, store) {
  if (kind === "zone" || kind === "vendor" || kind === "seller" || kind === "billing") {
    const options = [...new Map(OPTIONS[kind]())].map(([value, text]) => h("option", { value }, text));
    const select = h("select", { "aria-label": label }, ...options);
    select.addEventListener("change", () => store(select.value));
    selectOrAdd(select, value, `${value} (not found)`);
    return select;
  }
  const input = h("input", { inputmode: "decimal", "aria-label": label, "aria-describedby": error.id });
  /** @type {Kind} */
  const number = KINDS[kind];
  numberField(input, error, number, store)(value);
  const before = kind === "money" && currencySymbol(currentDataset().currency);
  return h("span", { class: `affixed blank-${kind}` }, before, input, number.unit?.());
}

/** @type {Record<"zone" | "vendor" | "seller" | "billing", () => [string, string][]>} values and their words */
const OPTIONS = {
  zone: () => state.zones.map(({ properties: { name } }) => [name, name]),
  vendor: () => [["", "every vendor"], ...OPTIONS.seller().filter(([name]) => name)],
  seller: () => sellers().map((name) => [name, name || "The vendor"]),
  billing: () => [
    ["", "as the others do"],
    ["standard", "by the day"],
    ["whole_periods", "whole periods"],
    ["prorated", "only time on air"],
  ],
};

/** Returns the vendors' names, with "" for billboards that name none. */
export function sellers() {
  const names = (currentDataset().vendors ?? []).map(({ name }) => name);
  return names.length ? names : [""];
}

/**
 * Reports whether the draft has what a sentence speaks of.
 * @param {Sentence<any>} sentence
 */
export function applies({ needs }) {
  const has = {
    stores: state.inputs.places.length > 0,
    zones: state.zones.length > 0,
    vendors: sellers().filter(Boolean).length > 1,
    people: countsPeople(),
  };
  return !needs || has[needs];
}

/**
 * @template Subject
 * @param {Sentence<Subject>} sentence
 */
export function startingPoint({ start, write }) {
  const { budget, terms } = state.inputs;
  const vendor = sellers().find((name) => !terms.some((agreed) => agreed.vendor === name)) ?? "";
  return write(
    start({
      budget: budget ?? 0,
      zone: state.zones[0]?.properties.name ?? "",
      vendor,
      inMiles: state.distanceUnit === "mi",
    }),
  );
}

/**
 * Puts the cursor in a new row's first blank, once the menu that it was picked from has handed the focus back.
 * @param {Element | null} row
 */
export function focusFirstBlank(row) {
  const input = row?.querySelector("input");
  const menu = document.querySelector(".menu:popover-open");
  if (menu instanceof HTMLElement) menu.hidePopover();
  input?.focus();
  input?.select();
}

/** @param {string} name of a column, as a selector gives it */
export function columnLabel(name) {
  return state.columns.find((column) => column.name === name)?.label ?? name;
}
