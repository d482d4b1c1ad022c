// Reading numbers as people type them. Whatever could mean two things is NaN, since a guess could cost money.

/** @typedef {[names: RegExp, factor: number][]} Units what may follow a number, and what it multiplies by */

/** @type {Units} */
const MAGNITUDES = [
  [/^(k|thousand)$/, 1e3],
  [/^(m|mm|mn|million)$/, 1e6],
  [/^(b|bn|billion)$/, 1e9],
];

/** @type {Units} */
const METRES = [
  [/^(m|met(re|er)s?)$/, 1],
  [/^(k|km|kilomet(re|er)s?)$/, 1000],
  [/^(mi|miles?)$/, 1609.344],
  [/^(ft|foot|feet)$/, 0.3048],
];

/** @type {Units} */
const DAYS = [
  [/^(d|days?)$/, 1],
  [/^(w|wks?|weeks?)$/, 7],
  [/^months?$/, 30],
];

/** @type {Units} */
const SECONDS = [
  [/^(s|secs?|seconds?)$/, 1],
  [/^(m|mins?|minutes?)$/, 60],
];

/** "80.000" is eighty in London and eighty thousand in Berlin. */
const POINT_OR_THOUSANDS = /^-?[1-9]\d{0,2}\.\d{3}$/;
const PLAIN = /^(\d+\.?\d*|\.\d+)$/;
const GROUPED = /^[1-9]\d{0,2}(([, '’])\d{3})(\2\d{3})*(\.\d*)?$/;
const GROUPED_IN_LAKHS = /^[1-9]\d?(,\d\d)+,\d{3}(\.\d*)?$/;
const WITH_DECIMAL_COMMA = /^[1-9]\d{0,2}((\.\d{3}){2,}|([. ]\d{3})+,\d{1,2})$/;

/** @param {string} digits with their marks, and no sign */
function readDigits(digits) {
  if (PLAIN.test(digits) || GROUPED.test(digits) || GROUPED_IN_LAKHS.test(digits)) {
    return Number(digits.replace(/[^\d.]/g, ""));
  }
  return WITH_DECIMAL_COMMA.test(digits) ? Number(digits.replace(/[. ]/g, "").replace(",", ".")) : Number.NaN;
}

/**
 * @param {string} text
 * @param {Units} units
 */
function readWithUnit(text, units) {
  const tidy = text.normalize("NFKC").trim().toLowerCase();
  const parts = /^([-−]?)([\d.][\d.,'’ ]*?) *([a-z%]*)$/.exec(tidy);
  if (!parts) return Number.NaN;
  const [, minus, digits, unit] = parts;
  const factor = unit ? units.find(([names]) => names.test(unit))?.[1] : 1;
  const isMagnitude = units === MAGNITUDES && unit !== "";
  if (factor === undefined || (POINT_OR_THOUSANDS.test(digits) && !isMagnitude)) return Number.NaN;
  // Rounding drops the binary residue of a product such as 1.1 × 1,000.
  const value = factor === 1 ? readDigits(digits) : Number((readDigits(digits) * factor).toPrecision(15));
  return Number.isFinite(value) ? (minus ? -value : value) : Number.NaN;
}

/**
 * Reads "25,000", "25 000", "0.5", "1.5m" or "$80k".
 * @param {string} text
 */
export function parseNumber(text) {
  return readWithUnit(text.replace(/^\s*\p{Sc}|\p{Sc}\s*$/u, ""), MAGNITUDES);
}

/**
 * Reads money, to the cent. Another currency's sign gives NaN, since nothing here converts.
 * @param {string} text
 * @param {string} currency an ISO code
 */
export function parseAmount(text, currency) {
  const upper = text.trim().toUpperCase();
  const signs = signsOf(currency);
  const before = signs.find((sign) => upper.startsWith(sign)) ?? "";
  const after = signs.find((sign) => upper.endsWith(sign)) ?? "";
  const value = readWithUnit(upper.slice(before.length, upper.length - after.length), MAGNITUDES);
  return Number(value.toFixed(2)) === value ? value : Number.NaN;
}

/** @param {string} currency */
function signsOf(currency) {
  if (!/^[A-Z]{3}$/.test(currency)) return [currency];
  const sign = (/** @type {"symbol" | "narrowSymbol"} */ currencyDisplay) =>
    new Intl.NumberFormat("en-US", { style: "currency", currency, currencyDisplay }).format(0).replace(/[\d.\s]/g, "");
  return [currency, `${currency.slice(0, 2)}$`, sign("symbol"), sign("narrowSymbol")].map((text) => text.toUpperCase());
}

/**
 * Reads "500", "500 m" or "1.5 km" as metres.
 * @param {string} text
 * @param {string} [unit] of a bare number
 */
export function parseDistance(text, unit = "m") {
  return readWithUnit(/[a-z]\s*$/i.test(text.normalize("NFKC")) ? text : text + unit, METRES);
}

/**
 * Reads "28" or "4 weeks" as days.
 * @param {string} text
 */
export function parseDays(text) {
  return readWithUnit(text, DAYS);
}

/** @param {string} text */
export function parseSeconds(text) {
  return readWithUnit(text, SECONDS);
}

/**
 * Reads "40" or "40%" as the share 0.4.
 * @param {string} text
 */
export function parsePercent(text) {
  return Number((readWithUnit(text, [[/^%$/, 1]]) / 100).toPrecision(15));
}

/**
 * Says how to write a number that could mean two things, or returns "" when that is not what is wrong with it.
 * @param {string} text
 */
export function whyUnreadable(text) {
  const digits = /\d[\d.,]*/.exec(text)?.[0] ?? "";
  if (POINT_OR_THOUSANDS.test(digits)) {
    return `“${digits}” can be read in two ways. Write ${digits.replace(".", ",")} or ${editable(Number(digits))}.`;
  }
  return /^\d+,\d{1,2}$/.test(digits) ? `Write decimals with a point, as in ${digits.replace(",", ".")}.` : "";
}

const exactly = new Intl.NumberFormat("en-US", { maximumFractionDigits: 8 });

/**
 * Writes a number as it stands in a field, where it can be read back.
 * @param {number | null | undefined} value
 */
export function editable(value) {
  const text = value == null ? "" : exactly.format(value);
  return POINT_OR_THOUSANDS.test(text) ? `${text}0` : text;
}
