// What can be done with a pasted list of unit numbers.
import { api } from "../lib/api.js";
import { find, h, isViewer } from "../lib/dom.js";
import { count, currencySymbol } from "../lib/format.js";
import { editable } from "../lib/numbers.js";
import { toast } from "../lib/toast.js";
import { refreshDataset } from "./dataset.js";
import { setBillboards } from "./locks.js";
import { dialogField, dialogNumber, KINDS } from "./number-field.js";
import { currentDataset, setInputs, state } from "./store.js";
import { askForUnits } from "./unit-dialog.js";

const SAVING_CHOICES = [
  { label: "Mark as sold", value: "sold" },
  { label: "Score", value: "score" },
];

/** Asks for the buy to score, or for changes to the one that is there. */
export async function scoreList() {
  const price = h("input", { id: "package-price", inputmode: "decimal", value: editable(state.inputs.package_price) });
  const readPrice = dialogNumber(price, { ...KINDS.money, optional: true });
  const field = dialogField("Package price, if there is one", currencySymbol(currentDataset().currency), price);
  const chosen = await askForUnits({
    title: "Score a buy",
    held: state.inputs.buy.map((ref) => ref.billboard_id),
    extra: field,
    choices: [{ label: "Score this buy", value: "score", tone: "primary" }],
  });
  if (chosen) score(chosen.ids, readPrice());
}

/** Asks for a list, and what to do with it. */
export async function useList() {
  const chosen = await askForUnits({
    title: "Paste a list of billboards",
    choices: [
      ...(isViewer() ? [] : SAVING_CHOICES),
      { label: "Rule out", value: "exclude" },
      { label: "Lock in", value: "include", tone: "primary" },
    ],
  });
  if (chosen?.action === "score") score(chosen.ids);
  if (chosen?.action === "sold") await markSold(chosen.ids);
  if (chosen?.action === "include" || chosen?.action === "exclude") setBillboards(chosen.action, chosen.ids);
}

/**
 * @param {Set<string>} ids
 * @param {number} [packagePrice]
 */
function score(ids, packagePrice) {
  // A buy from the API may name hours, which a billboard keeps.
  const buy = [...ids].flatMap((id) => {
    const held = state.inputs.buy.filter((ref) => ref.billboard_id === id);
    return held.length ? held : { billboard_id: id };
  });
  setInputs({ buy, package_price: packagePrice, target: undefined, budget: 0 });
  find("#inputs", HTMLFormElement).requestSubmit();
}

/** @param {Set<string>} ids */
async function markSold(ids) {
  const billboards = [...ids].map((id) => ({ id, available: false }));
  await api("PATCH", `/datasets/${state.inputs.dataset_id}`, { billboards });
  await refreshDataset();
  toast(`Marked ${count(ids.size, "billboard")} as sold, for every draft. The dataset’s page can take that back.`);
}
