// Whom the plan is for: some of an audience's people, or one of the vendors' columns of impressions.
/** @import { Dataset } from "../lib/types.js" */
import { fill, find, h } from "../lib/dom.js";
import { count } from "../lib/format.js";
import { followsPlaces, knowsHomes, same } from "./counting.js";
import { offer, selectOrAdd } from "./fields.js";
import { currentDataset, setInputs, state, watch } from "./store.js";
import { startWhereabouts } from "./whereabouts.js";

const column = find("#impressions_column", HTMLSelectElement);
const attributes = find("#segment-attributes");

export function startTargetGroup() {
  column.addEventListener("change", () => setInputs({ impressions_column: column.value || undefined }));
  attributes.addEventListener("change", readSegment);
  watch(() => [currentDataset()], offerChoices);
  watch(() => [currentDataset(), state.inputs.impressions_column, state.inputs.segment], showChosen);
  startWhereabouts();
}

/** @param {Dataset} dataset */
export function hasGroupsOfPeople(dataset) {
  return dataset.attributes?.length > 0 || knowsHomes(dataset) || followsPlaces(dataset);
}

function offerChoices() {
  const dataset = currentDataset();
  const { audience, impressions_columns: headers, impressions_column: usual } = dataset;
  offer("impressions_column", !audience && headers?.length > 0);
  const others = (headers ?? []).filter((header) => header !== usual);
  fill(
    column,
    h("option", { value: "" }, usual || "Each vendor’s main impressions"),
    ...others.map((header) => h("option", { value: header }, header)),
  );
  find("#segment").hidden = !hasGroupsOfPeople(dataset);
  fill(attributes, ...(dataset.attributes ?? []).map(attributeChips));
}

/** @param {Dataset["attributes"][number]} attribute */
function attributeChips({ name, values, people }) {
  const chips = values
    .map((value, index) => ({ value, title: `${count(people[index], "person", "people")} in the sample` }))
    .sort((a, b) => a.value.localeCompare(b.value, "en", { numeric: true }))
    .map(({ value, title }) =>
      h("label", { title }, h("input", { type: "checkbox", "data-attribute": name, value }), value),
    );
  return h("div", { class: "chips", role: "group", "aria-label": name }, h("span", { class: "hint" }, name), ...chips);
}

function showChosen() {
  const { impressions_column: header = "", segment } = state.inputs;
  selectOrAdd(column, header === currentDataset().impressions_column ? "" : header, header);
  for (const box of attributes.querySelectorAll("input")) {
    const [, values = []] =
      Object.entries(segment ?? {}).find(([name]) => same(name, box.dataset.attribute ?? "")) ?? [];
    box.checked = values.some((value) => same(value, box.value));
  }
}

function readSegment() {
  /** @type {Map<string, string[]>} */
  const chosen = new Map();
  for (const { checked, value, dataset } of attributes.querySelectorAll("input")) {
    const name = dataset.attribute ?? "";
    if (checked) chosen.set(name, [...(chosen.get(name) ?? []), value]);
  }
  setInputs({ segment: chosen.size ? Object.fromEntries(chosen) : undefined });
}
