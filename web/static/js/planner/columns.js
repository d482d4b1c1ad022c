// The columns of an inventory, ours and the vendors' own, as the table, the filters and the map's colours read them.
/** @import { Billboard } from "../lib/types.js" */
import { figure, integer, money } from "../lib/format.js";

/**
 * @typedef {object} Column
 * @property {string} name as a selector gives it
 * @property {string} label
 * @property {(billboard: Billboard) => string} text "" for a blank
 * @property {(billboard: Billboard) => number | undefined} [number]
 * @property {boolean} [isVendors]
 */

/** @typedef {Record<string, {words: string, days: number}>} Periods */

/**
 * Returns the columns in which some billboard has something.
 * @param {Billboard[]} billboards
 * @param {string[]} headers the vendors' own
 * @param {string} currency
 * @param {Periods} periods
 * @param {(id: string) => number | undefined} flightCost
 */
export function columnsOf(billboards, headers, currency, periods, flightCost) {
  const ours = ourColumns(currency, periods, flightCost).filter(
    ({ name, text }) => name === "price" || billboards.some(text),
  );
  // A vendor's column that gave one of ours, such as the format, would only repeat it.
  // One with our very name is ours to the server, so a filter on its own words would find nothing.
  const isNews = (/** @type {Column} */ own) =>
    !ours.some((column) => column.name === own.name || billboards.every((board) => repeats(own, column, board)));
  return [...ours, ...headers.map((header, index) => vendorsColumn(billboards, header, index)).filter(isNews)];
}

/**
 * @param {Column} own
 * @param {Column} ours
 * @param {Billboard} board
 */
function repeats(own, ours, board) {
  const [text, number] = [own.text(board), own.number?.(board)];
  return (
    !text ||
    text.toLowerCase() === ours.text(board).toLowerCase() ||
    (number !== undefined && number === ours.number?.(board))
  );
}

/**
 * @param {string} currency
 * @param {Periods} periods
 * @param {(id: string) => number | undefined} flightCost
 * @returns {Column[]}
 */
function ourColumns(currency, periods, flightCost) {
  const cash = (/** @type {number} */ value) => money(Math.round(100 * value) / 100, currency);
  const per = (/** @type {string | undefined} */ period) => ` ${periods[period ?? ""]?.words ?? ""}`.trimEnd();
  return [
    { name: "name", label: "Billboard", text: ({ name, id }) => name || id },
    { name: "vendor", label: "Vendor", text: ({ vendor }) => vendor },
    numeric("cpm", "CPM", ({ cpm }) => cpm, cash),
    numeric("price", "Cost for the flight", ({ id }) => flightCost(id), cash),
    numeric(
      "listed_price",
      "Listed price",
      ({ price }) => price,
      (value, board) => cash(value) + per(board.price_period),
    ),
    { name: "format", label: "Format", text: ({ format }) => format },
    numeric(
      "impressions",
      "Impressions",
      ({ impressions }) => impressions,
      (value, board) => integer(value) + per(board.impressions_period),
    ),
    { name: "id", label: "ID", text: ({ id }) => id },
    numeric("fixed_cost", "Production", ({ fixed_cost }) => fixed_cost || undefined, cash),
    { name: "digital", label: "Digital", text: ({ digital }) => (digital === null ? "" : digital ? "Yes" : "No") },
    { name: "available", label: "Available", text: ({ available }) => (available ? "Yes" : "No") },
    { name: "available_from", label: "Available from", text: ({ available_from }) => available_from ?? "" },
    { name: "available_to", label: "Available to", text: ({ available_to }) => available_to ?? "" },
    numeric(
      "facing",
      "Facing (°)",
      ({ facing }) => facing,
      (degrees) => `${figure(degrees)}°`,
    ),
  ];
}

/**
 * @param {string} name
 * @param {string} label
 * @param {(billboard: Billboard) => number | undefined} number
 * @param {(value: number, billboard: Billboard) => string} write
 * @returns {Column}
 */
function numeric(name, label, number, write) {
  const text = (/** @type {Billboard} */ board) => {
    const value = number(board);
    return value === undefined ? "" : write(value, board);
  };
  return { name, label, number, text };
}

/**
 * @param {Billboard[]} billboards
 * @param {string} header
 * @param {number} index
 * @returns {Column}
 */
function vendorsColumn(billboards, header, index) {
  const text = (/** @type {Billboard} */ { cells }) => cells?.[index]?.trim() ?? "";
  const number = (/** @type {Billboard} */ { numbers }) => numbers?.[index] ?? undefined;
  const filled = billboards.filter(text).slice(0, 200);
  const isNumeric = filled.filter((board) => number(board) !== undefined).length > 0.9 * filled.length;
  return { name: header, label: header, text, number: isNumeric ? number : undefined, isVendors: true };
}

/**
 * Counts the billboards with each value of a column, the commonest first. Like the server, it ignores case.
 * @param {Column} column
 * @param {Iterable<Billboard>} billboards
 */
export function valuesOf(column, billboards) {
  /** @type {Map<string, {value: string, billboards: number}>} */
  const counts = new Map();
  for (const board of billboards) {
    const value = column.text(board);
    const entry = counts.get(value.toLowerCase()) ?? { value, billboards: 0 };
    counts.set(value.toLowerCase(), entry);
    entry.billboards++;
  }
  return [...counts.values()].sort((a, b) => b.billboards - a.billboards);
}
