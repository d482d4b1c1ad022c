// The controls for how people are counted. Each kind of dataset shows only its own.
/** @import { Inputs } from "../lib/types.js" */
import { find } from "../lib/dom.js";
import { figure } from "../lib/format.js";
import { countingOf, countsAsThePaper } from "./counting.js";
import { bindTick, offer } from "./fields.js";
import { currentDataset, opened, setInputs, state, watch } from "./store.js";

export function startCountingFields() {
  bindTick(
    "as-the-paper",
    () => countsAsThePaper(state.inputs),
    (on) => setInputs(countingOf(on ? opened.paper : currentDataset().choices.defaults)),
  );
  bindTick(
    "viewshed",
    () => state.inputs.view === "viewshed",
    (on) => setInputs({ view: on ? "viewshed" : "radius" }),
  );
  watch(() => [state.inputs, currentDataset()], show);
}

function show() {
  const { audience, unit, choices } = currentDataset();
  offer("as-the-paper", Boolean(audience));
  find("#as-the-paper-hint").hidden = !audience;
  find("#as-the-paper-hint").textContent = describeCounting(state.inputs);
  offer("viewshed", state.inputs.counting === "pass" && choices.defaults.view === "viewshed");
  find("#radius_m-hint").textContent =
    state.inputs.view === "viewshed"
      ? "How far away a billboard is seen, where its file gives no size or viewing distance."
      : "Someone who comes this close to a billboard counts as passing it.";
  offer("objective", !unit);
  find("#objective [value=area]").toggleAttribute("disabled", !choices.objectives.includes("area"));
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
