// The parts of a billboard's card.
/** @import { Billboard, BillboardDetail, SlotForSale, TimeWindow } from "../lib/types.js" */
import { h } from "../lib/dom.js";
import { count, distance, figure, money } from "../lib/format.js";
import { lockButton } from "./locks.js";
import { amount, currentDataset, opened, state } from "./store.js";
import { compassPoint, viewshedOf } from "./viewshed.js";

/** With one-minute slots there are 1,440. Beyond this many, those that reach nobody are left out. */
const MOST_SLOTS_IN_FULL = 96;

/** @param {[string, string | false | undefined][]} pairs */
function factList(pairs) {
  const rows = pairs.flatMap(([term, text]) => (text ? [h("dt", {}, term), h("dd", {}, text)] : []));
  return h("dl", { class: "facts" }, ...rows);
}

/** @param {Billboard} billboard */
export function facts(billboard) {
  const { id, vendor, format, price, price_period, fixed_cost, digital, probability, cpm, facing } = billboard;
  const { currency, listed_slots, derived_slots } = currentDataset();
  const result = state.plan?.result;
  const bought = result?.billboards.find((chosen) => chosen.id === id);
  const hours = bought && bought.slots > 1 ? `${count(bought.slots, "daypart")} for ` : "";
  const view = viewshedOf(billboard);
  return factList([
    ["In the plan", bought && hours + money(bought.cost, currency)],
    [
      opened.units[result?.basis.unit ?? ""]?.added,
      bought && result ? amount(bought.influence, result.basis.unit) : "",
    ],
    ["Vendor", vendor],
    ["Format", format],
    // Listed dayparts each have their own price, which their table gives.
    ["Price", listed_slots === 0 && `${money(price, currency)} ${opened.periods[price_period]?.words}`],
    ["Production", fixed_cost > 0 && money(fixed_cost, currency)],
    ["CPM", cpm !== undefined && money(Number(cpm.toFixed(2)), currency)],
    ["Available", availability(billboard)],
    [
      "Kind",
      derived_slots && (digital === null ? "Taken as digital" : digital ? "Digital" : "Static: whole days only"),
    ],
    ["Facing", facing !== undefined && `${compassPoint(facing)} (${figure(facing)}°)`],
    [
      "Seen from",
      view
        ? `${view.allRound ? "All sides" : "The front"}, up to ${distance(Math.round(view.metres), state.distanceUnit)}`
        : "",
    ],
    // By passes, the chance also depends on the loop and on how long each pass lasts.
    ["Seen by", view !== null && state.inputs.counting !== "pass" && `${figure(100 * probability)}% of those who pass`],
  ]);
}

/** @param {Billboard} billboard */
function availability({ available, available_from: from, available_to: to }) {
  return available ? [from && `from ${from}`, to && `until ${to}`].filter(Boolean).join(" ") : "No";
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
  const { currency } = currentDataset();
  const { unit } = detail;
  const available = detail.slots.filter((slot) => slot.available);
  if (available.length === 0) return h("p", { class: "hint" }, "None of its dayparts lies inside the hours chosen.");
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
  const alone = { scope: "col", class: "number", title: "What it gives with nothing else bought" };
  return h(
    "table",
    { class: "table dense slot-table" },
    h(
      "thead",
      {},
      h(
        "tr",
        {},
        h("th", { scope: "col" }, "Daypart"),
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
