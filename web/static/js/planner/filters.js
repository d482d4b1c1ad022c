// The filters on what may be bought, with a count of what they leave.
/** @import { Selector } from "../lib/types.js" */
/** @import { Column } from "./columns.js" */
/** @import { Sentence } from "./sentences.js" */
import { fill, find, h } from "../lib/dom.js";
import { count, integer } from "../lib/format.js";
import { askForFilter } from "./filter-dialog.js";
import { applies, columnLabel, focusFirstBlank, removableRow, sentenceRow, startingPoint } from "./sentence-row.js";
import { describeSelector, FILTERS, fit } from "./sentences.js";
import { setInputs, state, watch } from "./store.js";

/** These are in the menu itself, and every other column is a step further. */
const USUAL_COLUMNS = ["vendor", "format", "digital", "price", "cpm"];

const list = find("#filter-list");
const addButton = find("#add-filter");
/** Set while a keystroke is being stored, when the rows must not be rebuilt under it. */
let typing = false;

export function startFilters() {
  watch(
    () => [state.inputs.only, state.inputs.places.length > 0, state.columns],
    () => typing || show(),
  );
  watch(() => [state.supply], showSupply);
}

/** @param {Sentence<Selector>} sentence */
export function addFilter(sentence) {
  setInputs({ only: [...state.inputs.only, startingPoint(sentence)] });
  focusFirstBlank(list.lastElementChild);
}

function show() {
  fill(list, ...state.inputs.only.map(row));
  const choice = (/** @type {string} */ text, /** @type {() => unknown} */ onclick) =>
    h("button", { type: "button", onclick }, text);
  const usual = state.columns.filter(({ name, isVendors }) => USUAL_COLUMNS.includes(name) && !isVendors);
  fill(
    find("#filter-menu"),
    ...FILTERS.filter(applies).map((sentence) => choice(sentence.title, () => addFilter(sentence))),
    ...usual.map((column) => choice(column.label, () => edit(column))),
    state.columns.length > 0 && choice("Another column…", () => edit(state.columns[state.columns.length - 1])),
  );
}

/**
 * @param {Selector} selector
 * @param {number} index
 */
function row(selector, index) {
  const remove = () => {
    addButton.focus();
    setInputs({ only: state.inputs.only.toSpliced(index, 1) });
  };
  const store = (/** @type {Selector} */ changed) => {
    typing = true;
    setInputs({ only: state.inputs.only.with(index, changed) });
    typing = false;
  };
  const sentence = fit(FILTERS, selector);
  if (sentence) return sentenceRow(sentence, selector, store, remove);
  const words = describeSelector(selector, columnLabel, state.distanceUnit);
  const text = words[0].toUpperCase() + words.slice(1);
  const column = state.columns.find(({ name }) => name === selector.column);
  const button =
    column && h("button", { type: "button", class: "link-button", onclick: () => edit(column, selector) }, text);
  return removableRow([button ?? text], text, remove);
}

/**
 * @param {Column} column
 * @param {Selector} [before] the filter to change. Picking a column that has one changes that.
 */
async function edit(column, before = state.inputs.only.find((selector) => selector.column === column.name)) {
  const after = await askForFilter(column, before);
  addButton.focus();
  if (after === undefined) return;
  // Moving on to another column in the dialog leaves the first one's filter alone.
  const others = state.inputs.only.filter((selector) => selector !== before || selector.column !== after.column);
  const limits = after.values?.length || after.min !== undefined || after.max !== undefined;
  setInputs({ only: limits ? [...others, after] : others });
}

function showSupply() {
  const { supply } = state;
  const line = find("#supply");
  line.classList.toggle("field-error", supply?.for_sale === 0);
  if (!supply) return fill(line);
  const all = count(supply.billboards, "billboard");
  fill(
    line,
    `${supply.for_sale === supply.billboards ? "All" : `${integer(supply.for_sale)} of`} ${all} can be bought.`,
  );
}
