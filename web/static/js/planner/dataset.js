// The choice of dataset, and the loading of its billboards.
/** @import { Billboard, Dataset } from "../lib/types.js" */
import { api, latestOnly } from "../lib/api.js";
import { spotAt } from "../lib/canvas-layer.js";
import { fill, find, h, notice } from "../lib/dom.js";
import { count, currencySymbol, integer } from "../lib/format.js";
import { reporting, toast } from "../lib/toast.js";
import { currentDataset, state, update, watch } from "./store.js";

const select = find("#dataset", HTMLSelectElement);
const nextSignal = latestOnly();

export function startDataset() {
  select.addEventListener("change", () => switchTo(select.value));
  watch(
    () => [currentDataset()],
    () => {
      const dataset = currentDataset();
      select.value = dataset.id;
      find("#currency").textContent = currencySymbol(dataset.currency);
      fill(find("#dataset-hint"), ...describe(dataset));
      reporting(loadBillboards)(dataset);
    },
  );
}

/** @param {Dataset} dataset */
function describe(dataset) {
  const page = `/datasets/${dataset.id}`;
  if (!dataset.unit) {
    const add = h("a", { href: page }, "Add an audience");
    return [notice("warn", h("p", {}, "These billboards have no audience, so no plan can be made yet. ", add))];
  }
  if (dataset.sample) return ["A made-up city to try things on. ", h("a", { href: "/datasets/new" }, "Upload yours")];
  const audience = dataset.audience
    ? `${integer(dataset.people)} ${dataset.unit} sampled`
    : `${dataset.unit} from the file`;
  return [`${count(dataset.billboards, "billboard")}, ${audience}. `, h("a", { href: page }, "Details")];
}

/** @param {Dataset} dataset */
async function loadBillboards(dataset) {
  const map = find("#map");
  map.setAttribute("aria-busy", "true");
  update({ billboards: new Map(), picked: [], selected: null });
  /** @type {{billboards: Billboard[]}} */
  const { billboards } = await api("GET", `/datasets/${dataset.id}/billboards`, undefined, nextSignal());
  update({ billboards: new Map(billboards.map((board) => [board.id, { ...board, ...spotAt(board.lat, board.lon) }])) });
  map.setAttribute("aria-busy", "false");
}

/**
 * Zones carry over, since next week's inventory is usually of the same city. The made-up sample's do not.
 * @param {string} id
 */
function switchTo(id) {
  const { inputs, zones, planId } = state;
  const kept = currentDataset().sample ? [] : zones;
  const cleared = { include: [], exclude: [], date_from: null, date_to: null };
  const only_in_zones = inputs.only_in_zones && kept.length > 0;
  update({ inputs: { ...inputs, ...cleared, only_in_zones, dataset_id: id }, zones: kept, planId: "", editing: null });

  const lost = [
    kept.length < zones.length && "zones",
    inputs.include.length + inputs.exclude.length > 0 && "locks and exclusions",
    (inputs.date_from || inputs.date_to) && "audience dates",
  ].filter(Boolean);
  if (lost.length === 0) return;
  toast(`Cleared the other dataset’s ${lost.join(", ")}.`, {
    action: { label: "Undo", run: () => update({ inputs, zones, planId }) },
  });
}
