// Finds one billboard on a dataset's page, to correct its price or availability.
/** @import { Billboard } from "../lib/types.js" */
import { fill, find, h } from "../lib/dom.js";
import { count, money } from "../lib/format.js";
import { reporting } from "../lib/toast.js";
import { correctBillboard } from "./corrections.js";

const MOST_MATCHES = 6;

/** @param {Billboard} billboard */
function titleOf({ id, vendor, vendor_unit, name }) {
  return [[vendor, vendor_unit || id].filter(Boolean).join(" "), name].filter(Boolean).join(" · ");
}

/** @param {Billboard[]} billboards */
export function handleFinder(billboards) {
  const input = find("#billboard-search", HTMLInputElement);
  const currency = find("#dataset").dataset.currency ?? "";
  const texts = billboards.map((billboard) => `${titleOf(billboard)} ${billboard.id}`.toLowerCase());
  /** @param {Billboard} billboard */
  const button = (billboard) =>
    h(
      "button",
      { type: "button", class: "button quiet", onclick: reporting(() => correctBillboard(billboard.id)) },
      h("span", { class: "truncate" }, titleOf(billboard)),
      h("span", { class: "muted" }, billboard.available ? money(billboard.price, currency) : "Not available"),
    );
  const search = () => {
    const words = input.value.toLowerCase().split(/\s+/).filter(Boolean);
    const isNumbered = (/** @type {Billboard} */ { vendor_unit }) => Number(words.includes(vendor_unit.toLowerCase()));
    const matches = billboards
      .filter((_, index) => words.length > 0 && words.every((word) => texts[index].includes(word)))
      .sort((a, b) => isNumbered(b) - isNumbered(a));
    const more = matches.length - MOST_MATCHES;
    fill(
      find("#billboard-matches"),
      ...matches.slice(0, MOST_MATCHES).map(button),
      more > 0 && h("p", { class: "hint" }, `And ${count(more, "other")}. Type more to narrow them down.`),
      words.length > 0 && matches.length === 0 && h("p", { class: "hint" }, "No billboard matches."),
    );
  };
  input.addEventListener("input", search);
  search();
}
