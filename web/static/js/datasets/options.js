// Turns the review's controls into the options of an upload. A control is named after its option.
import { findAll, h } from "../lib/dom.js";

/** @typedef {Record<string, any>} Options */
/** @typedef {HTMLInputElement | HTMLSelectElement | HTMLButtonElement} Control */

const NUMBER = /^([1-9]\d{0,2}([, ]\d{3})+|\d*)(\.\d+)?$/;

/**
 * Returns the options with one control's value in them, or null when that value needs correcting first.
 * @param {Options} options
 * @param {Control} control
 * @returns {Options | null}
 */
export function withControl(options, control) {
  const { name, value } = control;
  const [option, column] = name.split(".");
  if (column) return { ...options, [option]: { ...options[option], [column]: value } };
  if (name.endsWith("columns")) return { ...options, [name]: null };
  // Another sheet has other headers.
  if (name.endsWith("sheet")) return { ...options, [name]: value, [name.replace("sheet", "columns")]: null };
  if (name === "digital") return { ...options, digital: value ? value === "true" : null };
  if (control.inputMode !== "decimal") return { ...options, [name]: value };

  const text = value.trim();
  const percent = control.hasAttribute("data-percent");
  const number = Number(text.replace(/[, ]/g, ""));
  const mistake = text && numberMistake(text, number, percent, name === "price");
  showMistake(control, mistake);
  return mistake ? null : { ...options, [name]: text ? number / (percent ? 100 : 1) : null };
}

/**
 * @param {string} text
 * @param {number} number
 * @param {boolean} percent
 * @param {boolean} mayBeZero
 */
function numberMistake(text, number, percent, mayBeZero) {
  if (percent) return NUMBER.test(text) && number > 0 && number <= 100 ? "" : "Type a number above 0, up to 100.";
  if (!NUMBER.test(text) || number > 1e13) return "Type a plain number, such as 1,250 or 1250.50.";
  return number > 0 || mayBeZero ? "" : "Type a number above 0, or leave it blank.";
}

/**
 * @param {Control} control
 * @param {string} mistake "" for none
 */
function showMistake(control, mistake) {
  const field = control.closest(".field");
  field?.querySelector(".field-error")?.remove();
  control.ariaInvalid = mistake ? "true" : null;
  field?.toggleAttribute("data-keep", Boolean(mistake));
  if (mistake) field?.append(h("p", { class: "field-error", role: "alert" }, mistake));
}

const currencyNames = new Intl.DisplayNames("en", { type: "currency" });

/**
 * Fills the lists of time zones and currencies, which the browser knows better than the server.
 * @param {ParentNode} root
 */
export function fillChoices(root) {
  for (const select of findAll("select[data-choices]", root)) {
    const { choices, chosen = "" } = select.dataset;
    const zones = choices === "timeZone";
    const known = zones ? ["UTC", ...Intl.supportedValuesOf("timeZone")] : Intl.supportedValuesOf("currency");
    for (const value of new Set([...known, chosen].filter(Boolean))) {
      const label = zones ? value.replaceAll("_", " ") : `${value} · ${currencyNames.of(value)}`;
      select.append(h("option", { value, selected: value === chosen }, label));
    }
  }
}
