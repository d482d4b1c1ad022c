// The choice of dataset, and the loading of its billboards.
/** @import { Billboard, Dataset, Inputs, PlannedDataset, Selector, SlotRef } from "../lib/types.js" */
/** @import { Mark } from "./store.js" */
import { api, latestOnly } from "../lib/api.js";
import { spotAt } from "../lib/canvas-layer.js";
import { fill, find, h, notice } from "../lib/dom.js";
import { count, currencySymbol, integer, list } from "../lib/format.js";
import { reporting, toast } from "../lib/toast.js";
import { lockCarrier } from "./carried-locks.js";
import { columnsOf } from "./columns.js";
import { carriedOver, fitted } from "./counting.js";
import { askForBudget } from "./currency.js";
import { offerUndo } from "./history.js";
import { clearedOnOpening, currentDataset, opened, state, update, watch } from "./store.js";

const select = find("#dataset", HTMLSelectElement);
const nextSignal = latestOnly();
const nextCostsSignal = latestOnly();

export function startDataset() {
  select.addEventListener("change", reporting(switchDataset));
  watch(
    () => [currentDataset()],
    () => {
      const dataset = currentDataset();
      select.value = dataset.id;
      find("#currency").textContent = currencySymbol(dataset.currency);
      fill(find("#dataset-hint"), ...describe(dataset));
      if (state.listed !== dataset) reporting(async () => update(await loadListing(dataset)))();
    },
  );
  watch(
    () => [state.listed],
    () => find("#map").setAttribute("aria-busy", String(state.listed === null)),
  );
  watch(() => [JSON.stringify(flightOf(state.inputs)), state.listed], refreshCosts);
  // Prices are often replaced in another tab. A failure here shows itself at the next thing that the user does.
  document.addEventListener("visibilitychange", () => document.hidden || refreshDataset().catch(() => {}));
  tellOfCleared(clearedOnOpening);
}

/** Takes in any change to the dataset since the page was opened. */
export async function refreshDataset() {
  const path = `/datasets/${state.inputs.dataset_id}`;
  const [summary, choices] = await Promise.all([api("GET", path), api("GET", `${path}/choices`)]);
  /** @type {PlannedDataset} */
  const fresh = { ...summary, choices };
  const known = currentDataset();
  if (fresh.id !== known.id || fresh.revision === known.revision) return;
  const { inputs, cleared } = fitted(state.inputs, fresh);
  const changed = JSON.stringify(inputs) !== JSON.stringify(state.inputs);
  update({ datasets: state.datasets.map((other) => (other === known ? fresh : other)), ...(changed && { inputs }) });
  tellOfCleared(cleared);
}

/** @param {Inputs} inputs */
function flightOf({ start_date, flight_days, weekdays, billing, terms }) {
  return { start_date, flight_days, weekdays, billing, terms };
}

/** A flight that cannot be priced is refused, with its cause, by the preview and the search. */
async function refreshCosts() {
  if (!state.listed) return;
  const request = { ...flightOf(state.inputs), dataset_id: state.listed.id };
  const answer = await api("POST", "/previews/costs", request, nextCostsSignal()).catch(() => null);
  if (answer) update({ flightCosts: new Map(Object.entries(answer.costs)) });
}

/** @param {string[]} cleared */
function tellOfCleared(cleared) {
  if (cleared.length)
    toast(`The dataset no longer has ${list(cleared)} that this draft chose, so that is cleared.`, { bad: true });
}

/** @param {Dataset} dataset */
function describe(dataset) {
  const page = `/datasets/${dataset.id}`;
  if (!dataset.unit) {
    const text = "This dataset has only prices and places, so a plan cannot say whom it reaches. ";
    return [notice("warn", h("p", {}, text, h("a", { href: page }, "Add an audience")))];
  }
  if (dataset.sample) return [h("a", { class: "edits", href: "/datasets/new" }, "Upload your own billboards")];
  const vendors = dataset.vendors?.length > 1 ? ` from ${count(dataset.vendors.length, "vendor")}` : "";
  const audience = dataset.audience ? `, ${integer(dataset.people)} ${dataset.unit} sampled` : "";
  return [`${count(dataset.billboards, "billboard")}${vendors}${audience}. `, h("a", { href: page }, "Details")];
}

/**
 * Returns the part of the state that lists a dataset. An open card stays open while the dataset is the same.
 * @param {PlannedDataset} dataset
 */
async function loadListing(dataset) {
  /** @type {{billboards: Billboard[], columns?: string[], distance_unit: string}} */
  const answer = await api("GET", `/datasets/${dataset.id}/billboards`, undefined, nextSignal());
  const billboards = new Map(
    answer.billboards.map((board) => [board.id, { ...board, ...spotAt(board.lat, board.lon) }]),
  );
  const again = (/** @type {Mark | null} */ mark) =>
    (mark && state.listed?.id === dataset.id && billboards.get(mark.id)) || null;
  return {
    listed: dataset,
    distanceUnit: answer.distance_unit,
    billboards,
    columns: columnsOf(answer.billboards, answer.columns ?? [], dataset.currency, opened.periods, (id) =>
      state.flightCosts.get(id),
    ),
    picked: state.picked.flatMap((mark) => again(mark) ?? []),
    selected: again(state.selected),
    pointed: null,
  };
}

/** The brief carries over, since next week's inventory is usually of the same city. The made-up sample's does not. */
async function switchDataset() {
  const to = state.datasets[select.selectedIndex];
  const from = currentDataset();
  const [listing, money] = await Promise.all([loadListing(to), askForBudget(from, to)]).finally(() => {
    if (select.value === to.id) select.value = state.inputs.dataset_id;
  });
  if (!money) return;
  const { zones } = state;
  const inputs = { ...state.inputs, ...money };
  const { inputs: carried, cleared } = carriedOver(inputs, from, to);
  const carry = lockCarrier(from.sample ? new Map() : state.billboards, listing.billboards);
  const carryAll = (/** @type {SlotRef[]} */ refs) => refs.flatMap((ref) => carry(ref) ?? []);
  const locks = { include: carryAll(inputs.include), exclude: carryAll(inputs.exclude), buy: carryAll(inputs.buy) };
  // A package's price is for all of its billboards.
  const isBuyWhole = locks.buy.length === inputs.buy.length;
  if (!isBuyWhole) Object.assign(locks, { buy: [], package_price: undefined });
  const brief = from.sample ? withoutTheSample(inputs) : {};
  const kept = from.sample ? [] : zones;
  update({ ...listing, inputs: { ...carried, ...locks, ...brief }, zones: kept, planId: "", editing: null });

  const gone = new Set(
    [...inputs.include, ...inputs.exclude].filter((ref) => !carry(ref)).map((ref) => ref.billboard_id),
  );
  const hadBrief = zones.length + inputs.places.length + inputs.only.length > 0;
  if (from.sample && hadBrief) cleared.push("the sample’s zones, stores and filters");
  if (!isBuyWhole) cleared.push("the buy, some of which this dataset lacks");
  if (gone.size) cleared.push(`the locks and exclusions of ${count(gone.size, "billboard")} that this dataset lacks`);
  if (cleared.length > 0) offerUndo(`Cleared ${list(cleared)}.`);
}

/** @param {Inputs} inputs */
function withoutTheSample({ rules }) {
  const isGeneral = (/** @type {{where?: Selector[]}} */ rule) => !rule.where?.length;
  return { places: [], only: [], terms: [], rules: rules.filter(isGeneral), only_in_zones: false };
}
