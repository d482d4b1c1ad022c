// Asks the server what each zone holds, whenever a shape or anything that decides its reach changes.
/** @import { ZonePreview } from "../lib/types.js" */
import { api, isAbort, latestOnly, messageOf, pause } from "../lib/api.js";
import { fill, find, h, notice } from "../lib/dom.js";
import { collectionOf } from "./request.js";
import { exposureInputs, state, update, watch } from "./store.js";

/** A new radius or flight makes the server work out exposure afresh, so a number being typed is waited for. */
const TYPING_MILLISECONDS = 250;

const list = find("#zone-list");
const problem = find("#zones-notice");
const nextSignal = latestOnly();
let lastExposure = "";

export function startPreviews() {
  watch(
    () => [
      ...Object.values(exposureInputs()),
      state.inputs.exclude,
      ...state.zones.flatMap(({ key, geometry, properties }) => [key, geometry, Boolean(properties.exclude)]),
    ],
    refresh,
  );
}

/** Has the server work out exposure while the first zone is being drawn, so that its row fills as fast as later ones. */
export function preparePreviews() {
  // The zone's own preview meets the same failure, if any, and shows it.
  if (state.zones.length === 0) api("POST", "/previews", exposureInputs()).catch(() => {});
}

async function refresh() {
  const signal = nextSignal();
  const { zones, inputs } = state;
  const exposure = JSON.stringify(exposureInputs());
  const mayBeTyping = lastExposure !== "" && exposure !== lastExposure;
  lastExposure = exposure;
  fill(problem);
  list.setAttribute("aria-busy", String(zones.length > 0));
  if (zones.length === 0) return;
  if (mayBeTyping) await pause(TYPING_MILLISECONDS);
  try {
    const request = { ...exposureInputs(), exclude: inputs.exclude, zones: collectionOf(zones) };
    /** @type {{zones: ZonePreview[]}} */
    const preview = await api("POST", "/previews", request, signal);
    update({ previews: new Map(zones.map(({ key }, index) => [key, preview.zones[index]])) });
  } catch (error) {
    if (isAbort(error)) return;
    const retry = h("button", { type: "button", class: "button small", onclick: refresh }, "Count again");
    fill(problem, notice("bad", h("p", {}, messageOf(error)), retry));
    update({ previews: new Map() });
  }
  list.setAttribute("aria-busy", "false");
}
