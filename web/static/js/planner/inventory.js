// The table of all billboards, under the map and linked to it. It also reaches every billboard from the keyboard.
/** @import { Billboard } from "../lib/types.js" */
/** @import { Column } from "./columns.js" */
/** @import { Mark } from "./store.js" */
import { fill, find, h, onClick } from "../lib/dom.js";
import { count, integer } from "../lib/format.js";
import { reporting } from "../lib/toast.js";
import { reveal } from "./billboard-card.js";
import { cellTest, searchOver, sorted } from "./inventory-query.js";
import { InventoryRows } from "./inventory-rows.js";
import { setBillboards } from "./locks.js";
import { shownResult, state, update, watch } from "./store.js";
import { useList } from "./unit-actions.js";

const panel = find("#inventory");
const opener = find("#open-inventory");
const search = find("#inventory-search", HTMLInputElement);
const onlyInView = find("#inventory-in-view", HTMLInputElement);
const tickAll = h("input", { type: "checkbox", "aria-label": "Select every billboard listed" });
const table = new InventoryRows(showCount);

/** @type {Map<string, string>} */
let standings = new Map();
/** @type {Column} */
const STANDING = { name: "", label: "In this plan", text: ({ id }) => standings.get(id) ?? "" };

/** @type {{column: Column, filter: HTMLInputElement, heading: HTMLElement}[]} */
let headings = [];
let searching = searchOver([]);
/** The label of the column that is sorted by, which outlasts a reload of the billboards. */
const order = { label: "", descending: false };
/** @type {Mark[]} */
let inOrder = [];

/** @param {L.Map} map */
export function startInventory(map) {
  const filter = () => showMatches(map);
  const rebuild = () => {
    if (panel.hidden || state.columns.length === 0) return;
    standings = standingsNow();
    sort();
    filter();
  };
  const setOpen = (/** @type {boolean} */ open) => {
    panel.hidden = !open;
    opener.ariaExpanded = String(open);
    (open ? search : opener).focus();
    if (open) rebuild();
    else update({ found: null, pointed: null });
  };
  opener.addEventListener("click", () => setOpen(Boolean(panel.hidden)));
  find("#close-inventory").addEventListener("click", () => setOpen(false));
  panel.addEventListener("input", ({ target }) => {
    if (!(target instanceof HTMLInputElement) || (target.type === "checkbox" && target !== onlyInView)) return;
    find("#inventory-scroller").scrollTop = 0;
    filter();
  });
  search.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && table.rows.length > 0) reveal(map, table.rows[0].id);
  });
  map.on("moveend", () => onlyInView.checked && !panel.hidden && filter());
  onClick(panel, "[data-sort]", ({ textContent: label }) => {
    Object.assign(order, { label, descending: order.label === label && !order.descending });
    rebuild();
  });
  bindSelection();
  find("#paste-units").addEventListener("click", reporting(useList));
  watch(() => [state.columns, state.flightCosts], showHeadings);
  watch(
    () => [state.columns, state.flightCosts, state.inputs.include, state.inputs.exclude, state.supply, shownResult()],
    rebuild,
  );
  watch(
    () => [state.selected],
    () => panel.hidden || table.scrollTo(state.selected),
  );
}

function bindSelection() {
  const tick = (/** @type {Mark[]} */ rows) => {
    table.ticked = new Set(rows.map(({ id }) => id));
    table.draw();
    showCount();
  };
  tickAll.addEventListener("change", () => tick(tickAll.checked ? table.rows : []));
  onClick(panel, "[data-selection]", ({ dataset: { selection } }) => {
    const ids = table.ticked;
    tickAll.focus();
    tick([]);
    setBillboards(selection === "include" || selection === "exclude" ? selection : null, ids);
  });
}

/** Says what each billboard is to the draft. Later reasons go before earlier ones. */
function standingsNow() {
  const words = new Map([...(state.supply?.leftOut ?? [])].map((id) => [id, "Left out"]));
  for (const { id, available } of state.billboards.values()) if (!available) words.set(id, "Not available");
  for (const { id } of shownResult()?.billboards ?? []) words.set(id, "Bought");
  for (const { billboard_id: id, start } of state.inputs.exclude) if (!start) words.set(id, "Ruled out");
  for (const { billboard_id: id } of state.inputs.include) words.set(id, "Locked in");
  return words;
}

function showHeadings() {
  const [title, ...others] = state.columns;
  const typed = new Map(headings.map(({ column, filter }) => [column.label, filter.value]));
  searching = searchOver(state.columns);
  headings = (title ? [title, STANDING, ...others] : []).map((column) => {
    const { label, number } = column;
    const filter = h("input", {
      value: typed.get(label),
      "aria-label": `Filter by ${label}`,
      placeholder: number ? "From-to" : "Filter",
      title: number && "Such as 100-900, >500 or <1k",
      autocomplete: "off",
    });
    const button = h("button", { type: "button", class: "sort", "data-sort": true, title: label }, label);
    return {
      column,
      filter,
      heading: h("th", { scope: "col", class: number && "number", "data-column": column.name }, button),
    };
  });
  fill(
    find("#inventory-head"),
    h("tr", { "aria-rowindex": 1 }, h("td", {}, tickAll), ...headings.map(({ heading }) => heading)),
    h("tr", { "aria-rowindex": 2 }, h("td"), ...headings.map(({ filter }) => h("td", {}, filter))),
  );
}

function sort() {
  const by = headings.find(({ column }) => column.label === order.label);
  for (const entry of headings)
    entry.heading.ariaSort = entry !== by ? null : order.descending ? "descending" : "ascending";
  const all = [...state.billboards.values()];
  inOrder = by ? sorted(all, by.column, order.descending) : all;
}

/** @param {L.Map} map */
function showMatches(map) {
  const tests = search.value.trim() ? [searching(search.value)] : [];
  for (const { column, filter } of headings) {
    const test = filter.value.trim() ? cellTest(column, filter.value) : undefined;
    filter.setAttribute("aria-invalid", String(test === null));
    if (test) tests.push(test);
  }
  const matches = inOrder.filter((board) => tests.every((test) => test(board)));
  const bounds = map.getBounds();
  const middle = bounds.getCenter().lng;
  const isInView = (/** @type {Billboard} */ { lat, lon }) =>
    bounds.contains([lat, lon + 360 * Math.round((middle - lon) / 360)]);
  table.show(
    onlyInView.checked ? matches.filter(isInView) : matches,
    headings.map(({ column }) => column),
  );
  showCount();
  if (tests.length || state.found) update({ found: tests.length ? new Set(matches.map(({ id }) => id)) : null });
}

function showCount() {
  const [listed, all, ticked] = [table.rows.length, state.billboards.size, table.ticked.size];
  const of = listed < all ? `${integer(listed)} of ` : "";
  find("#inventory-count").textContent = ticked ? `${integer(ticked)} selected` : of + count(all, "billboard");
  find("#inventory-actions").hidden = ticked === 0;
  find("#inventory-view").hidden = ticked > 0;
  tickAll.checked = ticked > 0 && ticked === listed;
  tickAll.indeterminate = ticked > 0 && ticked < listed;
}
