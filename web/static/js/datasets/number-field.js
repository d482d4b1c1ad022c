// Reads the number fields of the dataset pages, and says beside one what is wrong with it.
import { h } from "../lib/dom.js";
import { parseAmount, parseNumber, parsePercent, whyUnreadable } from "../lib/numbers.js";

const LARGEST = 1e13;

/**
 * Returns a field's number, with a percentage as a share. That is null when it is blank, and NaN when it needs correcting.
 * @param {HTMLInputElement} input
 */
export function numberIn(input) {
  const text = input.value.trim();
  const { currency } = input.dataset;
  const percent = input.hasAttribute("data-percent");
  const number = percent ? parsePercent(text) : currency ? parseAmount(text, currency) : parseNumber(text);
  const unreadable = Number.isNaN(number) && (whyUnreadable(text) || "Type a number, such as 1,250 or 1250.50.");
  const mistake = text && (unreadable || outOfRange(number, percent, Boolean(currency)));
  showMistake(input, mistake);
  if (mistake) return Number.NaN;
  return text ? number : null;
}

/**
 * @param {number} number
 * @param {boolean} percent
 * @param {boolean} mayBeZero
 */
function outOfRange(number, percent, mayBeZero) {
  if (percent) return number > 0 && number <= 1 ? "" : "Type a number above 0, up to 100.";
  if (number > LARGEST) return "That is too large. Check it for extra digits.";
  return number > 0 || (number === 0 && mayBeZero) ? "" : "Type a number above 0, or leave it blank.";
}

/**
 * @param {HTMLElement} control
 * @param {string} mistake "" for none
 */
export function showMistake(control, mistake) {
  const field = control.closest(".field");
  field?.querySelector(".field-error")?.remove();
  control.ariaInvalid = mistake ? "true" : null;
  field?.toggleAttribute("data-keep", Boolean(mistake));
  if (mistake) field?.append(h("p", { class: "field-error", role: "alert" }, mistake));
}
