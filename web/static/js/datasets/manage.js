// Renaming, copying and deleting a dataset, from its menu.
import { api } from "../lib/api.js";
import { askName, openDialog } from "../lib/dialog.js";
import { h, onClick } from "../lib/dom.js";
import { count } from "../lib/format.js";
import { reporting } from "../lib/toast.js";
import { copyDataset } from "./copy.js";

/**
 * @typedef {object} Dependants what the server's summary says hangs on a dataset
 * @property {number} billboards
 * @property {number} plans
 * @property {number} drafts
 * @property {number} links
 * @property {string} audience
 * @property {number} audience_shared_with
 */

export function handleDatasetMenus() {
  onClick(document, "[data-rename-dataset]", reporting(rename));
  onClick(document, "[data-copy-dataset]", reporting(copyDataset));
  onClick(document, "[data-delete-dataset]", reporting(remove));
}

/** @param {HTMLElement} button */
async function rename(button) {
  const path = `/datasets/${button.dataset.renameDataset}`;
  const name = await askName("Rename the dataset", (await api("GET", path)).name);
  if (name === null) return;
  await api("PATCH", path, { name });
  location.reload();
}

/** @param {HTMLElement} button */
async function remove(button) {
  const path = `/datasets/${button.dataset.deleteDataset}`;
  // Asked afresh, since a colleague may have made plans since this page was loaded.
  const dataset = await api("GET", path);
  const answer = await openDialog({
    title: `Delete “${dataset.name}”?`,
    body: [
      "These go to the bin, from where they can be restored for 30 days:",
      h("ul", {}, ...losses(dataset).map((loss) => h("li", {}, loss))),
      dataset.audience && audienceNote(dataset),
    ],
    choices: [{ label: "Delete dataset", value: "yes", tone: "danger" }],
  });
  if (!answer) return;
  await api("DELETE", path);
  location.replace("/datasets");
}

/** @param {Dependants} dataset */
function losses({ billboards, plans, drafts, links }) {
  return [
    `${count(billboards, "billboard")}, with prices`,
    plans > 0 && count(plans, "saved plan"),
    drafts > 0 && count(drafts, "draft"),
    links > 0 && `${count(links, "client link")}, which will stop working`,
  ].filter(Boolean);
}

/** @param {Dependants} dataset */
function audienceNote({ audience_shared_with: others }) {
  return others > 0
    ? `Its audience stays, because it is shared with ${count(others, "other dataset")}.`
    : "Its audience stays stored until then, unless you erase the dataset in the bin.";
}
