// Turns the review's controls into the options of an upload. A control is named after its option.
import { findAll, h } from "../lib/dom.js";
import { parseNumber } from "../lib/format.js";

/** @typedef {Record<string, any>} Options */
/** @typedef {HTMLInputElement | HTMLSelectElement | HTMLButtonElement} Control */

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
  if (name.endsWith("_period")) {
    // A period that the planner chooses overrules the file's, which takes setting its column aside too.
    return { ...options, [name]: value, columns: { ...options.columns, [name]: value ? "" : undefined } };
  }
  if (name === "digital") return { ...options, digital: value ? value === "true" : null };
  if (control.inputMode !== "decimal") return { ...options, [name]: value };

  const text = value.trim();
  const percent = control.hasAttribute("data-percent");
  const number = parseNumber(text);
  const mistake = text && numberMistake(number, percent, name === "price");
  showMistake(control, mistake);
  return mistake ? null : { ...options, [name]: text ? number / (percent ? 100 : 1) : null };
}

/**
 * @param {number} number NaN for text that is none
 * @param {boolean} percent
 * @param {boolean} mayBeZero
 */
function numberMistake(number, percent, mayBeZero) {
  if (percent) return number > 0 && number <= 100 ? "" : "Type a number above 0, up to 100.";
  if (!(number >= 0 && number <= 1e13)) return "Type a plain number, such as 1,250 or 1250.50.";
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
