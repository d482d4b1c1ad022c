// A field that holds a number, whatever it counts.
import { h } from "../lib/dom.js";
import { METRES_IN } from "../lib/format.js";
import {
  editable,
  parseAmount,
  parseDays,
  parseDistance,
  parseNumber,
  parsePercent,
  parseSeconds,
  whyUnreadable,
} from "../lib/numbers.js";
import { currentDataset, state } from "./store.js";

/**
 * The server has the last word on limits. These catch slips as they are typed.
 * @typedef {object} Kind
 * @property {(text: string) => number} parse
 * @property {(value: number) => boolean} accepts
 * @property {string} advice
 * @property {(value: number) => number} [shown] a value as it stands in the field
 * @property {() => string} [unit] which follows the field
 * @property {boolean} [optional] whether the field may be left empty
 */

const positive = (/** @type {number} */ value) => value > 0;
const whole = (/** @type {number} */ value) => Number.isSafeInteger(value) && value >= 1;

/**
 * A distance is typed in metres or, where the country has miles, in the unit that suits it.
 * @param {"ft" | "mi"} imperial
 */
function distanceIn(imperial) {
  const unit = () => (state.distanceUnit === "mi" ? imperial : "m");
  return {
    unit,
    parse: (/** @type {string} */ text) => parseDistance(text, unit()),
    shown: (/** @type {number} */ metres) =>
      Number((metres / METRES_IN[unit()]).toFixed(unit() === "mi" ? 2 : 0)) || metres / METRES_IN[unit()],
    accepts: positive,
    advice: "Enter a distance above 0. It may have a unit: m, km, ft or mi.",
  };
}

/** @satisfies {Record<string, Kind>} */
export const KINDS = {
  money: {
    parse: (text) => parseAmount(text, currentDataset().currency),
    accepts: (value) => value >= 0,
    advice: "Enter an amount in the dataset’s currency, such as 25,000 or 25k.",
  },
  days: { parse: parseDays, accepts: whole, advice: "Enter whole days, such as 28, or 4 weeks." },
  distance: distanceIn("mi"),
  nearDistance: distanceIn("ft"),
  seconds: { parse: parseSeconds, accepts: positive, advice: "Enter a time above 0, such as 10.", optional: true },
  share: {
    parse: parsePercent,
    accepts: (value) => value >= 0 && value <= 1,
    advice: "Enter a share from 0 to 100.",
    shown: (share) => 100 * share,
    unit: () => "%",
  },
  target: {
    parse: (text) => parseNumber(text.replace(/\s*%\s*$/, "")),
    accepts: positive,
    advice: "Enter a share such as 35, or a number such as 500k.",
  },
  count: { parse: parseNumber, accepts: whole, advice: "Enter a whole number, such as 60." },
  market: { parse: parseNumber, accepts: whole, advice: "Enter a whole number of people, such as 800,000 or 2.4m." },
  frequency: {
    parse: parseNumber,
    accepts: (value) => value >= 1 && value <= 1000,
    advice: "Enter a number from 1 to 1,000.",
    optional: true,
  },
};

/**
 * Says what is wrong with a field's text, or returns "".
 * @param {Kind} kind
 * @param {string} text
 */
export function complaint(kind, text) {
  if (kind.accepts(kind.parse(text)) || (kind.optional && !text.trim())) return "";
  return whyUnreadable(text) || kind.advice;
}

/**
 * @param {Kind} kind
 * @param {number | undefined} value
 */
export function textOf(kind, value) {
  return editable(value && (kind.shown?.(value) ?? value));
}

/**
 * Stores a field's number as it is typed. Half-typed text is not scolded: a complaint waits until the field is left.
 * @param {HTMLInputElement} input
 * @param {HTMLElement} error where a complaint goes
 * @param {Kind} kind
 * @param {(value: number | undefined) => void} store
 * @returns {(value: number | null | undefined) => void} shows a value that came from elsewhere
 */
export function numberField(input, error, kind, store) {
  /** @type {number | undefined} */
  let stored;
  /** The value from before this round of typing. */
  let settled = stored;
  let unit = kind.unit?.();
  const mark = (/** @type {string} */ text) => {
    input.setAttribute("aria-invalid", String(text !== ""));
    error.textContent = text;
    error.hidden = !text;
  };
  const keep = (/** @type {number | undefined} */ value) => {
    if (value === stored) return;
    stored = value;
    store(value);
  };
  const settle = () => {
    settled = stored;
    input.value = textOf(kind, stored);
    mark("");
  };
  input.addEventListener("input", () => {
    if (complaint(kind, input.value)) return;
    mark("");
    keep(input.value.trim() ? kind.parse(input.value) : undefined);
  });
  input.addEventListener("change", () => {
    const text = complaint(kind, input.value);
    if (!text) return settle();
    // On the way to "80.000" the field held 80, which nobody meant.
    keep(settled);
    mark(text);
  });
  return (value) => {
    if ((value ?? undefined) === stored && unit === kind.unit?.()) return;
    unit = kind.unit?.();
    stored = value ?? undefined;
    settle();
  };
}

/**
 * Makes a dialog's field refuse to be submitted while it cannot be read.
 * @param {HTMLInputElement} input
 * @param {Kind} kind
 * @returns {() => number | undefined} reads it
 */
export function dialogNumber(input, kind) {
  const check = () => input.setCustomValidity(complaint(kind, input.value));
  input.addEventListener("input", check);
  check();
  return () => (input.value.trim() ? kind.parse(input.value) : undefined);
}

/**
 * Labels a dialog's input, with the unit that stands before or after it.
 * @param {string} label
 * @param {(string | HTMLInputElement)[]} parts
 */
export function dialogField(label, ...parts) {
  const id = parts.find((part) => typeof part !== "string")?.id;
  return h("div", { class: "field" }, h("label", { for: id }, label), h("div", { class: "affixed" }, ...parts));
}
