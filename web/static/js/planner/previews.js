// Asks the server what is left to buy and what each zone holds, whenever anything that decides those changes.
/** @import { Preview } from "../lib/types.js" */
import { api, isAbort, latestOnly, messageOf, pause } from "../lib/api.js";
import { fill, find, h, notice } from "../lib/dom.js";
import { remedyButton } from "./remedy-button.js";
import { collectionOf } from "./request.js";
import { exposureInputs, exposureKey, state, update, watch } from "./store.js";

/** A new radius or flight makes the server work out exposure afresh, so a number being typed is waited for. */
const TYPING_MILLISECONDS = 250;

const list = find("#zone-list");
const problem = find("#preview-notice");
const nextSignal = latestOnly();
const nextPreparation = latestOnly();
let lastExposure = "";

export function startPreviews() {
  watch(
    () => [
      exposureKey(),
      state.inputs.exclude,
      state.inputs.only,
      state.inputs.only_in_zones,
      state.inputs.only.length > 0 && state.inputs.places.map(({ lat, lon }) => [lat, lon]).join(),
      ...state.zones.flatMap(({ key, geometry, properties }) => [key, geometry, Boolean(properties.exclude)]),
    ],
    refresh,
  );
}

/** Has the server work out exposure while the first zone is being drawn, so that its row fills as fast as later ones. */
export function preparePreviews() {
  // The zone's own preview meets the same failure, if any, and shows it.
  if (state.zones.length === 0) api("POST", "/previews", exposureInputs(), nextPreparation()).catch(() => {});
}

async function refresh() {
  const signal = nextSignal();
  const { zones, inputs } = state;
  const exposure = exposureKey();
  const mayBeTyping = lastExposure !== "" && exposure !== lastExposure;
  lastExposure = exposure;
  fill(problem);
  list.setAttribute("aria-busy", String(zones.length > 0));
  if (zones.length === 0 && inputs.only.length === 0 && !inputs.start_date) return update({ supply: null });
  if (mayBeTyping) await pause(TYPING_MILLISECONDS);
  try {
    const { exclude, only, only_in_zones, places } = inputs;
    const request = { ...exposureInputs(), exclude, only, only_in_zones, places, zones: collectionOf(zones) };
    /** @type {Preview} */
    const preview = await api("POST", "/previews", request, signal);
    update({
      previews: new Map(zones.map(({ key }, index) => [key, preview.zones[index]])),
      supply: { billboards: preview.billboards, for_sale: preview.for_sale, leftOut: new Set(preview.left_out) },
    });
  } catch (error) {
    if (isAbort(error)) return;
    const retry = h("button", { type: "button", class: "button small", onclick: refresh }, "Count again");
    fill(problem, notice("bad", h("p", {}, messageOf(error)), remedyButton(error) ?? retry));
    update({ previews: new Map(), supply: null });
  }
  list.setAttribute("aria-busy", "false");
}
