// Numbers in the same words as the server's internal/words and dataset.Cents.Format.

/** @type {Record<string, string>} */
const SYMBOLS = { USD: "$", EUR: "€", GBP: "£", JPY: "¥", INR: "₹" };

const upTo = [0, 1, 2].map((digits) => new Intl.NumberFormat("en-US", { maximumFractionDigits: digits }));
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
  const size = Math.abs(value);
  return upTo[size >= 1000 ? 0 : size >= 10 ? 1 : 2].format(value);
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
 * @param {number} amount in major units
 * @param {string} currency
 */
export function money(amount, currency) {
  return currencySymbol(currency) + (Number.isInteger(amount) ? integer(amount) : cents.format(amount));
}
