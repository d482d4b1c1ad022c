// Choosing the values of a column that may be bought.
/** @import { Selector } from "../lib/types.js" */
/** @import { Column } from "./columns.js" */
import { openDialog } from "../lib/dialog.js";
import { fill, h } from "../lib/dom.js";
import { count, integer } from "../lib/format.js";
import { editable, parseNumber } from "../lib/numbers.js";
import { valuesOf } from "./columns.js";
import { dialogNumber } from "./number-field.js";
import { state } from "./store.js";

const MOST_LISTED = 100;
/** A column of numbers with no more values than this, such as postcodes or loop lengths, is ticked like words. */
const MOST_TICKED_NUMBERS = 30;

const BOUND = {
  parse: parseNumber,
  accepts: Number.isFinite,
  advice: "Enter a number, or leave this empty.",
  optional: true,
};

/** @typedef {{element: HTMLElement, read: () => Selector, matches: () => number}} Picker */

/**
 * @param {Column} first
 * @param {Selector} [before]
 * @returns {Promise<Selector | undefined>} undefined when it was dismissed
 */
export async function askForFilter(first, before) {
  const { columns } = state;
  const options = columns.map((column) => h("option", { selected: column === first }, column.label));
  const select = h("select", { "aria-label": "Column" }, ...options);
  const not = h(
    "select",
    { "aria-label": "Keep or leave out" },
    h("option", {}, "is"),
    h("option", { selected: before?.not }, "is not"),
  );
  const body = h("div");
  const left = h("p", { class: "hint", role: "status" });
  let picker = pickerFor(first, before);
  const recount = () => {
    const all = state.billboards.size;
    const matching = picker.matches();
    const kept = matching < 0 ? all : not.selectedIndex ? all - matching : matching;
    left.textContent = `This filter keeps ${integer(kept)} of ${count(all, "billboard")}.`;
  };
  select.addEventListener("change", () => {
    const column = columns[select.selectedIndex];
    picker = pickerFor(column, column === first ? before : undefined);
    fill(body, picker.element);
    recount();
  });
  fill(body, picker.element);
  recount();
  const fields = h(
    "div",
    { class: "stack", oninput: recount },
    h("div", { class: "field-pair" }, select, not),
    body,
    left,
  );
  const choices = /** @type {const} */ ([{ label: "Apply", value: "yes", tone: "primary" }]);
  if (!(await openDialog({ title: "Buy only where", body: [fields], choices: [...choices] }))) return undefined;
  return { column: columns[select.selectedIndex].name, ...picker.read(), not: not.selectedIndex > 0 || undefined };
}

/**
 * @param {Column} column
 * @param {Selector} [before]
 * @returns {Picker} whose matches is -1 while it limits nothing
 */
function pickerFor(column, before) {
  const values = valuesOf(column, state.billboards.values());
  const hadRange = before?.min !== undefined || before?.max !== undefined;
  const ticked = column.isVendors && !hadRange && (values.length <= MOST_TICKED_NUMBERS || before?.values);
  return column.number && !ticked ? rangePicker(column.number, before) : valuePicker(values, before?.values ?? []);
}

/**
 * @param {NonNullable<Column["number"]>} number
 * @param {Selector} [before]
 * @returns {Picker}
 */
function rangePicker(number, before) {
  const inputs = [before?.min, before?.max].map((value) =>
    h("input", { inputmode: "decimal", value: editable(value) }),
  );
  const [min, max] = inputs.map((input) => dialogNumber(input, BOUND));
  const fields = ["From", "To"].map((text, index) =>
    h("label", { class: "field" }, h("span", { class: "label" }, text), inputs[index]),
  );
  const matches = () => {
    const [low, high] = [min(), max()];
    if (low === undefined && high === undefined) return -1;
    const numbers = [...state.billboards.values()].map(number);
    return numbers.filter((value) => value !== undefined && value >= (low ?? value) && value <= (high ?? value)).length;
  };
  return { element: h("div", { class: "field-pair" }, ...fields), read: () => ({ min: min(), max: max() }), matches };
}

/**
 * @param {{value: string, billboards: number}[]} values
 * @param {string[]} before
 * @returns {Picker}
 */
function valuePicker(values, before) {
  const chosen = new Map(before.map((value) => [value.trim().toLowerCase(), value]));
  // A value that no billboard has any more is listed, so that it can be unticked.
  const present = new Set(values.map(({ value }) => value.toLowerCase()));
  const all = [
    ...[...chosen].filter(([key]) => !present.has(key)).map(([, value]) => ({ value, billboards: 0 })),
    ...values,
  ];
  const search = h("input", {
    type: "search",
    placeholder: "Search",
    "aria-label": "Search the values",
    hidden: all.length <= 8,
  });
  const list = h("div", { class: "value-list" });
  const choice = (/** @type {(typeof values)[number]} */ { value, billboards }) => {
    const key = value.toLowerCase();
    const box = h("input", { type: "checkbox", checked: chosen.has(key) });
    box.addEventListener("input", () => (box.checked ? chosen.set(key, value) : chosen.delete(key)));
    return h(
      "label",
      { class: "choice" },
      box,
      h("span", { class: "truncate" }, value || "(blank)"),
      h("span", { class: "hint" }, integer(billboards)),
    );
  };
  const show = () => {
    const found = all.filter(({ value }) => value.toLowerCase().includes(search.value.trim().toLowerCase()));
    const more = found.length - MOST_LISTED;
    fill(
      list,
      ...found.slice(0, MOST_LISTED).map(choice),
      more > 0 && h("p", { class: "hint" }, `Search to see ${integer(more)} more.`),
    );
  };
  search.addEventListener("input", show);
  show();
  return {
    element: h("div", { class: "stack" }, search, list),
    read: () => ({ values: [...chosen.values()] }),
    matches: () =>
      chosen.size
        ? all.reduce((sum, { value, billboards }) => sum + (chosen.has(value.toLowerCase()) ? billboards : 0), 0)
        : -1,
  };
}
