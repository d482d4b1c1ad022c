// A zone file's own numbers, such as population or income: on each zone's row, and as a shade on the map.
/** @import { ZoneShape } from "../lib/types.js" */
import { fill, find, h } from "../lib/dom.js";
import { figure } from "../lib/format.js";
import { state, update, watch } from "./store.js";

const select = find("#shade-by", HTMLSelectElement);
let range = { least: 0, most: 0 };

/** It must start before the zones' layers, which read the range. */
export function startZoneNumbers() {
  select.addEventListener("change", () => update({ shadeBy: select.value }));
  watch(() => [state.zones, state.shadeBy], offerNumbers);
}

function offerNumbers() {
  const names = [...new Set(state.zones.flatMap(({ properties }) => Object.keys(properties.numbers ?? {})))];
  const options = names.map((name) => h("option", { value: name }, `Shade by ${name}`));
  fill(select, h("option", { value: "" }, "No shading"), ...options);
  select.value = names.includes(state.shadeBy) ? state.shadeBy : "";
  find("#shading").hidden = names.length === 0;
  const values = state.zones.flatMap((zone) => shadedValue(zone) ?? []);
  range = { least: Math.min(...values), most: Math.max(...values) };
  find("#shading-key").hidden = values.length === 0;
  if (values.length === 0) return;
  find("#shading-least").textContent = figure(range.least);
  find("#shading-most").textContent = figure(range.most);
}

/** @param {ZoneShape} zone */
function shadedValue({ properties: { numbers = {} } }) {
  return Object.hasOwn(numbers, state.shadeBy) ? numbers[state.shadeBy] : undefined;
}

/**
 * Returns where a zone stands between the least and the most, from 0 to 1, or nothing when it is not shaded.
 * @param {ZoneShape} zone
 */
export function shadeOf(zone) {
  const value = shadedValue(zone);
  if (value === undefined) return undefined;
  return range.most > range.least ? (value - range.least) / (range.most - range.least) : 1;
}

/**
 * Writes all of a zone's numbers for an open row, and otherwise the one that shades the map.
 * @param {ZoneShape} zone
 * @param {boolean} isOpen
 */
export function numbersText({ properties: { numbers = {} } }, isOpen) {
  const shown = Object.entries(numbers).filter(([name]) => isOpen || name === state.shadeBy);
  return shown.map(([name, value]) => `${name} ${figure(value)}`).join(" · ");
}
