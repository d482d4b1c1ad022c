// Searching, filtering and sorting the inventory's rows.
/** @import { Billboard } from "../lib/types.js" */
/** @import { Column } from "./columns.js" */
import { parseNumber } from "../lib/numbers.js";

const alphabet = new Intl.Collator("en", { numeric: true, sensitivity: "base" });

/** @param {string} text */
function folded(text) {
  return text.toLowerCase().normalize("NFD").replace(/\p{M}/gu, "");
}

/**
 * Reads what is typed under a column's heading. Words must be in the cell; a number may be ">500", "<1k" or "100-900".
 * @param {Column} column
 * @param {string} text
 * @returns {((billboard: Billboard) => boolean) | null} null when a column of numbers is given something else
 */
export function cellTest(column, text) {
  const { number } = column;
  if (!number) {
    const wanted = folded(text.trim());
    return (board) => folded(column.text(board)).includes(wanted);
  }
  const inRange = rangeTest(text.trim());
  return (
    inRange &&
    ((board) => {
      const value = number(board);
      return value !== undefined && inRange(value);
    })
  );
}

/**
 * @param {string} text
 * @returns {((value: number) => boolean) | null}
 */
function rangeTest(text) {
  const [, sign = "", rest = ""] = /^([<>]=?|=)?(.*)$/.exec(text) ?? [];
  const ends = (sign ? [rest] : rest.split(/(?<=.)(?:-|–| to )/)).map(parseNumber);
  const [low, high = low] = ends;
  if (ends.length > 2 || ends.some(Number.isNaN)) return null;
  if (sign.startsWith("<")) return (value) => value < low || (sign === "<=" && value === low);
  if (sign.startsWith(">")) return (value) => value > low || (sign === ">=" && value === low);
  // A figure is shown to the cent, and is found as it is shown.
  return (value) => value >= low - 0.005 && value < high + 0.005;
}

/**
 * Returns a search for words in any column of text. Each billboard's text is put together once.
 * @param {Column[]} columns
 * @returns {(query: string) => (billboard: Billboard) => boolean}
 */
export function searchOver(columns) {
  const searched = columns.filter(({ number, isVendors }) => isVendors || !number);
  /** @type {WeakMap<Billboard, string>} */
  const texts = new WeakMap();
  return (query) => {
    const words = folded(query).split(/\s+/);
    return (board) => {
      const text = texts.get(board) ?? folded(searched.map((column) => column.text(board)).join(" "));
      texts.set(board, text);
      return words.every((word) => text.includes(word));
    };
  };
}

/**
 * Blanks come last, whichever way it is sorted.
 * @template {Billboard} Row
 * @param {Row[]} billboards
 * @param {Column} column
 * @param {boolean} descending
 */
export function sorted(billboards, column, descending) {
  const keyed = billboards.map((board) => ({
    board,
    key: column.number ? column.number(board) : column.text(board) || undefined,
  }));
  keyed.sort(({ key: a }, { key: b }) => {
    if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined);
    const order = typeof a === "number" ? a - Number(b) : alphabet.compare(a, String(b));
    return descending ? -order : order;
  });
  return keyed.map(({ board }) => board);
}
