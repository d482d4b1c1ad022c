// The parts of a billboard's card.
/** @import { Billboard, BillboardDetail, SlotForSale, TimeWindow } from "../lib/types.js" */
import { h } from "../lib/dom.js";
import { amount, count, figure, money } from "../lib/format.js";
import { lockButton } from "./locks.js";
import { currentDataset, opened, state } from "./store.js";

/** With one-minute slots there are 1,440. Beyond this many, those that reach nobody are left out. */
const MOST_SLOTS_IN_FULL = 96;

/** @param {[string, string | false | undefined][]} pairs */
function factList(pairs) {
  const rows = pairs.flatMap(([term, text]) => (text ? [h("dt", {}, term), h("dd", {}, text)] : []));
  return h("dl", { class: "facts" }, ...rows);
}

/** @param {Billboard} billboard */
export function facts({ id, price, price_period, fixed_cost, digital, probability }) {
  const { currency, unit, from, listed_slots, derived_slots } = currentDataset();
  const bought = state.plan?.result?.billboards.find((chosen) => chosen.id === id);
  return factList([
    ["In the plan", bought && `${count(bought.slots, "slot")} for ${money(bought.cost, currency)}`],
    ["Adds", bought && amount(bought.influence, unit)],
    // Listed slots each have their own price, which the table of slots gives.
    ["Price", listed_slots === 0 && `${money(price, currency)} ${opened.periods[price_period]}`],
    ["Fixed cost", fixed_cost > 0 && money(fixed_cost, currency)],
    ["Kind", digital === null ? derived_slots && "Taken as digital" : digital ? "Digital" : "Static: whole days only"],
    ["Seen by", Boolean(from) && `${figure(100 * probability)}% of those within ${figure(state.inputs.radius_m)} m`],
  ]);
}

/** @param {BillboardDetail} detail */
export function audienceByHour({ by_hour: hours }) {
  if (!hours) return null;
  const { unit } = currentDataset();
  const peak = Math.max(...hours);
  if (peak === 0) return h("p", { class: "hint" }, "Nobody in the audience passes this billboard.");
  const clock = (/** @type {number} */ hour) => `${String(hour).padStart(2, "0")}:00`;
  const bars = hours.map((passing, hour) => {
    const bar = h("span", { title: `${clock(hour)}: ${amount(passing, unit)}` });
    bar.style.setProperty("--share", `${(100 * passing) / peak}%`);
    return bar;
  });
  const busiest = `Busiest at ${clock(hours.indexOf(peak))}, with ${amount(peak, unit)}`;
  return h(
    "figure",
    {},
    h("figcaption", { class: "label" }, "Audience by hour"),
    h("p", { class: "hint" }, busiest),
    h("div", { class: "hour-bars", "aria-hidden": "true" }, ...bars),
    h(
      "div",
      { class: "hour-axis hint", "aria-hidden": "true" },
      ...[0, 6, 12, 18].map((hour) => h("span", {}, clock(hour))),
    ),
  );
}

/** @param {BillboardDetail} detail */
export function slotTable(detail) {
  const { currency, unit } = currentDataset();
  const available = detail.slots.filter((slot) => slot.available);
  if (available.length === 0) return h("p", { class: "hint" }, "None of its slots lies inside the hours chosen.");
  const slots = available.filter((slot) => available.length <= MOST_SLOTS_IN_FULL || slot.influence > 0);
  const planned = state.plan?.result?.slots.filter((slot) => slot.billboard_id === detail.id) ?? [];
  const bought = new Set(planned.map(hoursOf));
  const button = (/** @type {"include" | "exclude"} */ side, /** @type {SlotForSale} */ slot) =>
    lockButton(side, detail.id, `the daypart at ${slot.start}`, { windows: [slot] });
  const row = (/** @type {SlotForSale} */ slot) =>
    h(
      "tr",
      { class: bought.has(hoursOf(slot)) && "bought" },
      h(
        "th",
        { scope: "row" },
        hoursOf(slot),
        bought.has(hoursOf(slot)) && h("span", { class: "visually-hidden" }, ", in the plan"),
      ),
      h("td", { class: "number" }, money(slot.cost, currency)),
      h("td", { class: "number" }, unit ? figure(slot.influence) : "–"),
      available.length > 1 && h("td", { class: "steer" }, button("include", slot), button("exclude", slot)),
    );
  const heading = (/** @type {string} */ text) => h("th", { scope: "col", class: "number" }, text);
  const alone = { scope: "col", class: "number", title: "What the slot gives with nothing else bought" };
  return h(
    "table",
    { class: "table dense slot-table" },
    h(
      "thead",
      {},
      h(
        "tr",
        {},
        h("th", { scope: "col" }, "Slot"),
        heading("Cost"),
        h("th", alone, "By itself"),
        available.length > 1 && h("td"),
      ),
    ),
    h("tbody", {}, ...slots.map(row)),
  );
}

/** @param {TimeWindow} slot */
function hoursOf({ start, end }) {
  return start === "00:00" && end === "24:00" ? "All day" : `${start}–${end}`;
}

/** @param {BillboardDetail} detail */
export function vendorColumns({ columns }) {
  if (!columns?.length) return null;
  const list = factList(columns.map(({ name, value }) => [name, value]));
  return h("details", { class: "disclosure" }, h("summary", {}, "From the vendor’s file"), list);
}
