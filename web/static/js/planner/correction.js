// Correcting one billboard's price or availability, as after a negotiation.
/** @import { Billboard } from "../lib/types.js" */
import { ApiError, api } from "../lib/api.js";
import { openDialog } from "../lib/dialog.js";
import { h } from "../lib/dom.js";
import { currencySymbol } from "../lib/format.js";
import { editable } from "../lib/numbers.js";
import { toast } from "../lib/toast.js";
import { refreshDataset } from "./dataset.js";
import { dialogNumber, KINDS } from "./number-field.js";
import { currentDataset, opened, state } from "./store.js";

/** @param {Billboard} billboard */
export async function correctBillboard({ id, name, price, price_period, available, listed_slots }) {
  // The revision is that of the figures on show, so a change made since is never overwritten.
  const { id: datasetId, revision, currency } = state.listed ?? currentDataset();
  const input = h("input", { id: "new-price", inputmode: "decimal", value: editable(price) });
  const readPrice = dialogNumber(input, KINDS.money);
  const box = h("input", { type: "checkbox", id: "new-available", checked: available });
  const affixed = h("div", { class: "affixed" }, currencySymbol(currency), input, opened.periods[price_period]?.words);
  const answer = openDialog({
    title: `Correct ${name || id}`,
    body: [
      // Listed dayparts each have a price of their own, which only a new file can change.
      listed_slots <= 1 && h("div", { class: "field" }, h("label", { for: input.id }, "Price"), affixed),
      h("label", { class: "choice" }, box, "Available"),
      h("p", { class: "hint" }, "This changes the dataset, for every draft. Finished plans stay as they are."),
    ],
    choices: [{ label: "Save", value: "yes", tone: "primary" }],
  });
  input.select();
  if (!(await answer)) return;
  const change = {
    ...(readPrice() !== price && { price: readPrice() }),
    ...(box.checked !== available && { available: box.checked }),
  };
  if (Object.keys(change).length === 0) return;
  try {
    await api("PATCH", `/datasets/${datasetId}`, { revision, billboards: [{ id, ...change }] });
    toast(`Corrected ${name || id}.`);
  } catch (error) {
    if (!(error instanceof ApiError) || error.status !== 409) throw error;
    toast(
      "Not saved: someone has just changed this dataset. The page now shows their version, so check it and correct it again.",
      { bad: true },
    );
  }
  await refreshDataset();
}
