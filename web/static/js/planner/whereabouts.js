// The target group by where people live, and by the stores that they visit.
import { fill, find, h } from "../lib/dom.js";
import { METRES_IN } from "../lib/format.js";
import { followsPlaces, knowsHomes, same } from "./counting.js";
import { bindNumber } from "./fields.js";
import { KINDS } from "./number-field.js";
import { currentDataset, setInputs, state, watch } from "./store.js";

const homeZones = find("#lives_in");
const visitors = find("#visitors", HTMLInputElement);

export function startWhereabouts() {
  homeZones.addEventListener("change", () => {
    const names = [...homeZones.querySelectorAll("input")].filter(({ checked }) => checked).map(({ value }) => value);
    setInputs({ lives_in: names.length ? names : undefined });
  });
  visitors.addEventListener("change", () => {
    const usual = state.distanceUnit === "mi" ? 300 * METRES_IN.ft : 100;
    setInputs({ visits_within_m: visitors.checked ? usual : undefined });
  });
  const store = (/** @type {number | undefined} */ metres) => setInputs({ visits_within_m: metres });
  bindNumber("visits_within_m", KINDS.nearDistance, () => state.inputs.visits_within_m, store);
  watch(() => [currentDataset(), offeredNames().join("\n")], offerZones);
  watch(() => [state.inputs.lives_in], tickZones);
  watch(() => [currentDataset(), state.inputs.visits_within_m, state.inputs.places.length], showVisitors);
}

/** A zone that has been deleted stays on offer while it is chosen, so that the group never grows unasked. */
function offeredNames() {
  const names = state.zones.map(({ properties }) => properties.name);
  const gone = (state.inputs.lives_in ?? []).filter((chosen) => !names.some((name) => same(name, chosen)));
  return [...new Set(names), ...gone.map((name) => `${name}\t(deleted)`)];
}

function offerZones() {
  const chips = offeredNames().map((text) =>
    h("label", {}, h("input", { type: "checkbox", value: text.split("\t")[0] }), text),
  );
  const heading = chips.length ? "Who live in" : "Draw zones to plan for the people who live in them.";
  fill(homeZones, h("span", { class: "hint" }, heading), ...chips);
  homeZones.hidden = !knowsHomes(currentDataset());
  tickZones();
}

function tickZones() {
  for (const box of homeZones.querySelectorAll("input")) {
    box.checked = (state.inputs.lives_in ?? []).some((name) => same(name, box.value));
  }
}

function showVisitors() {
  const { visits_within_m: metres, places } = state.inputs;
  find("#visitors-choice").hidden = !followsPlaces(currentDataset());
  visitors.checked = Boolean(metres);
  visitors.disabled = !metres && places.length === 0;
  find("#visitors-hint").hidden = places.length > 0;
  find("#visitors-distance").hidden = !metres;
}
