// Turns the review's controls into choices for an upload. A control is named after its option.
import { findAll, h } from "../lib/dom.js";
import { numberIn } from "./number-field.js";

/** @typedef {Record<string, string>} Choices options by name, as the text of a form's fields */
/** @typedef {HTMLInputElement | HTMLSelectElement | HTMLButtonElement} Control */

/**
 * Returns what a control chooses, or null when its value needs correcting first.
 * @param {Control} control
 * @returns {Choices | null}
 */
export function choicesOf(control) {
  const { name, value, dataset, form } = control;
  if (dataset.answer) return JSON.parse(dataset.answer);
  if (!name) return null;
  if (control.type === "checkbox" && form) {
    const unticked = findAll(`input[name="${name}"]:not(:checked)`, form).map((box) => box.getAttribute("value"));
    return { [name]: JSON.stringify(unticked) };
  }
  if (!(control instanceof HTMLInputElement) || control.inputMode !== "decimal") return { [name]: value };
  const number = numberIn(control);
  return Number.isNaN(number) ? null : { [name]: String(number ?? "") };
}

const currencyNames = new Intl.DisplayNames("en", { type: "currency" });

/**
 * Fills the lists of time zones and currencies, which the browser knows better than the server.
 * @param {ParentNode} root
 */
export function fillChoices(root) {
  for (const select of findAll("select[data-choices]", root)) {
    const { choices, chosen = "" } = select.dataset;
    const zones = choices === "timezone";
    const known = zones ? ["UTC", ...Intl.supportedValuesOf("timeZone")] : Intl.supportedValuesOf("currency");
    for (const value of new Set([...known, chosen].filter(Boolean))) {
      const label = zones ? value.replaceAll("_", " ") : `${value} · ${currencyNames.of(value)}`;
      select.append(h("option", { value, selected: value === chosen }, label));
    }
  }
}
