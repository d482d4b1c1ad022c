// Numbers in the same words as the server's internal/format and dataset.Cents.Format.

/** @type {Record<string, string>} */
const SYMBOLS = { USD: "$", EUR: "€", GBP: "£", JPY: "¥", INR: "₹" };

const upTo = [0, 1, 2, 3].map((digits) => new Intl.NumberFormat("en-US", { maximumFractionDigits: digits }));
const cents = new Intl.NumberFormat("en-US", { minimumFractionDigits: 2, maximumFractionDigits: 2 });

/** @param {number} value */
export function integer(value) {
  return upTo[0].format(value);
}

/**
 * Writes an amount of influence: whole from 1,000 up, with a decimal or two below.
 * @param {number} value
 */
export function figure(value) {
  return upTo[decimalsOf(value)].format(value);
}

/**
 * Writes a limit rounded down, so that a minimum copied from the page can be met.
 * Where figure would round up it has a digit more, or a result would seem to exceed it.
 * @param {number} value
 */
export function limit(value) {
  const usual = decimalsOf(value);
  const down = (/** @type {number} */ digits) =>
    upTo[digits].format(Math.floor(value * 10 ** digits * (1 + 1e-12)) / 10 ** digits);
  return down(usual) === figure(value) || value >= 1000 ? down(usual) : down(usual + 1);
}

/** @param {number} value */
function decimalsOf(value) {
  const size = Math.abs(value);
  return size >= 1000 ? 0 : size >= 10 ? 1 : 2;
}

/**
 * Writes "1 zone" or "1,200 zones".
 * @param {number} n
 * @param {string} one
 * @param {string} [many]
 */
export function count(n, one, many = `${one}s`) {
  return `${integer(n)} ${n === 1 ? one : many}`;
}

/** @param {string} currency */
export function currencySymbol(currency) {
  return SYMBOLS[currency] ?? `${currency}\u00a0`;
}

/**
 * @param {number} value in major units
 * @param {string} currency
 */
export function money(value, currency) {
  return currencySymbol(currency) + (Number.isInteger(value) ? integer(value) : cents.format(value));
}

/**
 * Writes a proven gap as a percentage. It rounds up, so that the claim stays true.
 * @param {number} share
 */
export function gap(share) {
  const scale = share >= 0.1 ? 1 : 10;
  return `${upTo[1].format(Math.max(0, Math.ceil(share * 100 * scale - 1e-9) / scale))}%`;
}

const moments = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "short" });

/**
 * Writes a moment on the reader's own clock.
 * @param {string} timestamp
 */
export function localTime(timestamp) {
  return moments.format(new Date(timestamp));
}

/** @param {string} timestamp */
export function localDate(timestamp) {
  return new Date(timestamp).toLocaleDateString("en-GB", { dateStyle: "long" });
}

export const METRES_IN = { m: 1, km: 1000, ft: 0.3048, mi: 1609.344 };

/**
 * @param {number} metres
 * @param {string} unit "km" or "mi", as the server says for the dataset's country
 */
export function distance(metres, unit) {
  if (unit !== "mi") return metres >= 1000 && metres % 10 === 0 ? `${figure(metres / 1000)} km` : `${figure(metres)} m`;
  const feet = Math.round(metres / METRES_IN.ft);
  const isRoundInFeet = feet % 50 === 0 && metres < METRES_IN.mi;
  return feet < 1000 || isRoundInFeet ? `${figure(feet)} ft` : `${figure(metres / METRES_IN.mi)} mi`;
}

/**
 * Writes "a, b and c".
 * @param {string[]} items
 * @param {string} [conjunction]
 */
export function list(items, conjunction = "and") {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}
