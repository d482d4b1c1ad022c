// A field that holds a number, whatever it counts.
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
import { currentDataset } from "./store.js";

/**
 * The server has the last word on limits. These catch slips as they are typed.
 * @typedef {object} Kind
 * @property {(text: string) => number} parse
 * @property {(value: number) => boolean} accepts
 * @property {string} advice
 * @property {number} [scale] what a value is multiplied by to be shown
 * @property {boolean} [optional] whether the field may be left empty
 */

const positive = (/** @type {number} */ value) => value > 0;
const whole = (/** @type {number} */ value) => Number.isSafeInteger(value) && value >= 1;

/** @satisfies {Record<string, Kind>} */
export const KINDS = {
  money: {
    parse: (text) => parseAmount(text, currentDataset().currency),
    accepts: (value) => value >= 0,
    advice: "Enter an amount in the dataset’s currency, such as 25,000 or 25k.",
  },
  days: { parse: parseDays, accepts: whole, advice: "Enter whole days, such as 28, or 4 weeks." },
  metres: { parse: parseDistance, accepts: positive, advice: "Enter a distance above 0, such as 300 or 1.5 km." },
  seconds: { parse: parseSeconds, accepts: positive, advice: "Enter a time above 0, such as 10.", optional: true },
  share: {
    parse: parsePercent,
    accepts: (value) => value >= 0 && value <= 1,
    advice: "Enter a share from 0 to 100.",
    scale: 100,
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
  theta: {
    parse: parseNumber,
    accepts: (value) => value > 0 && value <= 1,
    advice: "Enter a number above 0 and up to 1, such as 0.7.",
  },
  epsilon: { parse: parseNumber, accepts: positive, advice: "Enter a number above 0, such as 0.1." },
  seed: { parse: parseNumber, accepts: Number.isSafeInteger, advice: "Enter a whole number, such as 1." },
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
    input.value = editable(stored && stored * (kind.scale ?? 1));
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
    if ((value ?? undefined) === stored) return;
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
