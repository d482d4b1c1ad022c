// The controls for how people are counted. Each kind of dataset shows only its own.
/** @import { Inputs } from "../lib/types.js" */
import { find } from "../lib/dom.js";
import { distance, figure } from "../lib/format.js";
import { AS_THE_PAPER, byPasses, CITY_STREETS_METRES, countsAsThePaper } from "./counting.js";
import { bindNumber, bindTick, offer, selectOrAdd } from "./fields.js";
import { KINDS } from "./number-field.js";
import { currentDataset, setInputs, state, watch } from "./store.js";

const setting = find("#overlap-distance", HTMLSelectElement);
/** The assumptions come back with the estimate, after a look at plain impressions. */
let lastOverlap = /** @type {Inputs["overlap"]} */ ({ distance_m: CITY_STREETS_METRES });

export function startCountingFields() {
  bindTick(
    "as-the-paper",
    () => countsAsThePaper(state.inputs),
    (on) => setInputs(on ? AS_THE_PAPER : byPasses(currentDataset())),
  );
  setting.addEventListener("change", () => assume({ distance_m: Number(setting.value) }));
  bindNumber(
    "market-size",
    KINDS.people,
    () => state.inputs.overlap?.population,
    (population) => assume({ population }),
  );
  bindNumber(
    "face-frequency",
    KINDS.frequency,
    () => state.inputs.overlap?.frequency,
    (frequency) => assume({ frequency }),
  );
  find("#switch-overlap").addEventListener("click", () => {
    const { overlap } = state.inputs;
    setInputs({ overlap: overlap ? undefined : lastOverlap });
    lastOverlap = overlap ?? lastOverlap;
  });
  watch(() => [state.inputs, currentDataset()], show);
}

/** @param {Inputs["overlap"]} changes */
function assume(changes) {
  setInputs({ overlap: { ...state.inputs.overlap, ...changes } });
}

function show() {
  const { audience, unit, sized } = currentDataset();
  const { overlap, view } = state.inputs;
  offer("as-the-paper", Boolean(audience));
  find("#as-the-paper-hint").hidden = !audience;
  find("#as-the-paper-hint").textContent = describeCounting(state.inputs);
  find("#radius_m-hint").textContent =
    view === "viewshed"
      ? "How far away a billboard is seen, where its file gives no size or viewing distance."
      : "Someone who comes this close to a billboard counts as passing it.";

  offer("objective", !unit);
  find("#objective [value=area]").toggleAttribute("disabled", !sized);

  find("#from-sheets").hidden = unit !== "impressions";
  find("#overlap-fields").hidden = !overlap;
  offer("face-frequency", Boolean(overlap));
  find("#overlap-state").textContent = overlap
    ? "Reach is estimated from the vendors’ impressions."
    : "Impressions add up, so the plan may repeat the same people.";
  find("#switch-overlap").textContent = overlap ? "Plan on impressions instead" : "Estimate reach instead";
  const metres = overlap?.distance_m || CITY_STREETS_METRES;
  selectOrAdd(setting, String(metres), `Within ${distance(metres)}`);
}

/** @param {Inputs} inputs */
function describeCounting({ counting, path_gap_s, view, plan_for }) {
  const parts = [
    counting === "pass" ? "every pass is a chance to be seen" : "each daypart is one chance to be seen",
    path_gap_s && `paths join GPS points up to ${figure(path_gap_s / 60)} min apart`,
    view === "viewshed" && "size and facing set the view",
    plan_for === "population" ? "the plan is for the whole population" : "the plan is fitted to the sample",
  ];
  return `Now: ${parts.filter(Boolean).join("; ")}.`;
}
