// Colouring the map's billboards by their vendor or format.
/** @import { Billboard } from "../lib/types.js" */
import { fill, find, h, token } from "../lib/dom.js";
import { valuesOf } from "./columns.js";
import { state, update, watch } from "./store.js";

const COLOURED_BY = ["vendor", "format"];
/** More than these cannot be told apart, so the rarest values stay grey. */
const PALETTE = [1, 2, 3, 4, 5, 6].map((number) => token(`group-${number}`));

const select = find("#colour-by", HTMLSelectElement);
/** @type {(billboard: Billboard) => string | undefined} */
export let colourOf = () => undefined;

export function startColours() {
  select.addEventListener("change", () => update({ colourBy: select.value }));
  watch(() => [state.columns, state.colourBy], assignColours);
}

function assignColours() {
  const offered = state.columns
    .filter(({ name, isVendors }) => COLOURED_BY.includes(name) && !isVendors)
    .map((column) => ({ column, values: valuesOf(column, state.billboards.values()) }))
    .filter(({ values }) => values.length > 1);
  const chosen = offered.find(({ column }) => column.name === state.colourBy);
  const options = offered.map(({ column }) => h("option", { value: column.name }, `Colour by ${column.name}`));
  fill(select, h("option", { value: "" }, "One colour"), ...options);
  select.value = chosen?.column.name ?? "";
  select.hidden = offered.length === 0;

  const named = (chosen?.values ?? []).filter(({ value }) => value).slice(0, PALETTE.length);
  const colours = new Map(named.map(({ value }, index) => [value.toLowerCase(), PALETTE[index]]));
  colourOf = (board) => chosen && colours.get(chosen.column.text(board).toLowerCase());
  const plain = find("#legend-billboard");
  for (const old of document.querySelectorAll(".legend-group")) old.remove();
  plain.before(...named.map(({ value }, index) => legendEntry(value, PALETTE[index])));
  plain.hidden = named.length === chosen?.values.length;
  find("b", HTMLElement, plain).textContent = chosen ? "Other" : "Billboard";
}

/**
 * @param {string} text
 * @param {string} colour
 */
function legendEntry(text, colour) {
  const swatch = h("span", { class: "swatch-group" });
  swatch.style.background = colour;
  return h("li", { class: "legend-group" }, swatch, h("span", { class: "truncate" }, text));
}
