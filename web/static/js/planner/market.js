// For a dataset of vendors' impressions: the market's size, and whether to estimate people in it.
/** @import { Inputs } from "../lib/types.js" */
import { api } from "../lib/api.js";
import { openDialog } from "../lib/dialog.js";
import { find, h, onClick } from "../lib/dom.js";
import { distance, integer } from "../lib/format.js";
import { reporting } from "../lib/toast.js";
import { refreshDataset } from "./dataset.js";
import { bindNumber, offer, selectOrAdd } from "./fields.js";
import { dialogField, dialogNumber, KINDS } from "./number-field.js";
import { currentDataset, setInputs, state, watch } from "./store.js";

const setting = find("#overlap-distance", HTMLSelectElement);
/** The assumptions come back with the estimate, after a look at plain impressions. */
let lastOverlap = /** @type {Inputs["overlap"]} */ (undefined);

export function startMarket() {
  setting.addEventListener("change", () => assume({ distance_m: Number(setting.value) }));
  bindNumber(
    "face-frequency",
    KINDS.frequency,
    () => state.inputs.overlap?.frequency,
    (frequency) => assume({ frequency }),
  );
  find("#switch-overlap").addEventListener("click", () => (state.inputs.overlap ? planOnImpressions() : estimate()));
  onClick(find("#planner"), "[data-action=market-size]", reporting(askForSize));
  watch(() => [state.inputs.overlap, state.distanceUnit, currentDataset()], show);
}

/** @param {Inputs["overlap"]} changes */
function assume(changes) {
  setInputs({ overlap: { ...state.inputs.overlap, ...changes } });
}

function planOnImpressions() {
  lastOverlap = state.inputs.overlap;
  setInputs({ overlap: undefined, objective: "impressions" });
}

function estimate() {
  setInputs({ overlap: lastOverlap ?? currentDataset().choices.defaults.overlap, objective: undefined });
}

function marketSize() {
  return state.inputs.overlap?.population || currentDataset().population;
}

/** The size is kept on the dataset, for every plan. */
async function askForSize() {
  const input = h("input", {
    id: "market-size",
    inputmode: "decimal",
    value: marketSize() ? integer(marketSize()) : "",
  });
  const read = dialogNumber(input, KINDS.market);
  const chosen = await openDialog({
    title: "How many people live in this market?",
    body: [
      "Count the whole area that the billboards draw on, such as the city and its suburbs. It is kept with the dataset.",
      dialogField("Market size", input, "people"),
    ],
    choices: [{ label: "Plan for people", value: "yes", tone: "primary" }],
  });
  if (!chosen) return;
  await api("PATCH", `/datasets/${state.inputs.dataset_id}`, { population: read() });
  await refreshDataset();
  const overlap = state.inputs.overlap ?? lastOverlap;
  lastOverlap = overlap && { ...overlap, population: undefined };
  estimate();
}

function show() {
  const { overlap } = state.inputs;
  const size = marketSize();
  find("#from-sheets").hidden = currentDataset().unit !== "impressions";
  offer("overlap-distance", Boolean(overlap));
  offer("face-frequency", Boolean(overlap));
  find("#overlap-state").textContent = describe(Boolean(overlap), size);
  const ask = find("#ask-market-size");
  ask.textContent = size ? "Change the size" : "Give the market’s size to plan for people";
  ask.hidden = Boolean(size && !overlap);
  const change = find("#switch-overlap");
  change.textContent = overlap ? "Plan on impressions" : "Plan for people instead";
  change.hidden = !size && !overlap;
  if (overlap?.distance_m)
    selectOrAdd(setting, String(overlap.distance_m), `Within ${distance(overlap.distance_m, state.distanceUnit)}`);
}

/**
 * @param {boolean} estimates
 * @param {number} [size]
 */
function describe(estimates, size) {
  if (!estimates) return "Impressions add up, so the plan may repeat the same people.";
  return size ? `Reach is estimated in a market of ${integer(size)} people.` : "Reach needs a market of known size.";
}
