// The dialogs that correct a stored dataset. Each sends only what was changed in it, and the revision that the page shows.
import { ApiError, api, messageOf } from "../lib/api.js";
import { confirmDanger } from "../lib/dialog.js";
import { fill, find, findAll, h, notice, onClick } from "../lib/dom.js";
import { reporting } from "../lib/toast.js";
import { numberIn, showMistake } from "./number-field.js";
import { fillChoices } from "./options.js";
import { noteSaved } from "./saved.js";

/** @typedef {Record<string, unknown>} Fields */

const page = find("#dataset").dataset;

/** @param {Fields} correction */
async function save(correction) {
  const { changes } = await api("PATCH", `/datasets/${page.dataset}`, {
    revision: Number(page.revision),
    ...correction,
  });
  noteSaved(changes);
  location.reload();
}

/** @param {HTMLInputElement | HTMLSelectElement} control */
function fieldOf(control) {
  // The server takes 0 for "none".
  if (control instanceof HTMLInputElement && control.inputMode === "decimal") return numberIn(control) ?? 0;
  const isYesOrNo = control instanceof HTMLSelectElement && ["true", "false"].includes(control.value);
  return isYesOrNo ? control.value === "true" : control.value.trim();
}

/**
 * Opens one of the page's dialogs.
 * @param {string} id
 * @param {object} [options]
 * @param {string} [options.title]
 * @param {Record<string, string>} [options.values] to start from, by field
 * @param {string[]} [options.hidden] fields that do not apply
 * @param {(changed: Fields, form: FormData) => Fields} [options.correction] makes the request from the changed fields
 */
export function openCorrection(id, { title, values = {}, hidden = [], correction = (changed) => changed } = {}) {
  const dialog = find(`#${id}`, HTMLDialogElement);
  const form = find("form", HTMLFormElement, dialog);
  const problem = find("[data-problem]", HTMLElement, dialog);
  const controls = /** @type {(HTMLInputElement | HTMLSelectElement)[]} */ (findAll("[name]", form));
  form.reset();
  problem.hidden = true;
  if (title) find("h2", HTMLElement, dialog).textContent = title;
  for (const control of controls) {
    control.value = values[control.name] ?? control.value;
    control.closest(".field")?.toggleAttribute("hidden", hidden.includes(control.name));
    showMistake(control, "");
  }
  const before = controls.map((control) => control.value);

  form.onsubmit = async (event) => {
    event.preventDefault();
    const changed = controls.filter((control, index) => control.value.trim() !== before[index]);
    const fields = Object.fromEntries(changed.map((control) => [control.name, fieldOf(control)]));
    for (const control of changed) {
      if (control.name === "price" && !control.value.trim())
        showMistake(control, "Type the price, or 0 if it is free.");
    }
    const mistaken = changed.find((control) => control.ariaInvalid);
    if (mistaken) return mistaken.focus();
    if (changed.length === 0) return dialog.close();
    await save(correction(fields, new FormData(form))).catch((error) => showProblem(problem, error));
  };
  dialog.showModal();
}

/**
 * @param {HTMLElement} place
 * @param {unknown} error
 */
function showProblem(place, error) {
  const isStale = error instanceof ApiError && error.code === "dataset_changed";
  const reload = h("button", { type: "button", class: "button small", onclick: () => location.reload() }, "Reload");
  fill(place, notice("bad", h("p", {}, messageOf(error)), isStale && reload));
  place.hidden = false;
}

/** @param {HTMLElement} button in a vendor's row */
function vendorOf(button) {
  return button.closest("tr")?.dataset.vendor ?? "";
}

/** @param {HTMLElement} button */
function correctVendor(button) {
  const vendor = vendorOf(button);
  openCorrection("correct-vendor", {
    title: `Correct ${vendor || "the unnamed vendor"}`,
    values: { vendor_name: vendor },
    hidden: findAll("tr[data-vendor]").length > 1 ? ["currency"] : [],
    correction: (changed) => ({ vendor, ...changed }),
  });
}

/** @param {HTMLElement} button */
async function removeVendor(button) {
  const vendor = vendorOf(button);
  const consequence =
    "Its billboards leave this dataset. Finished plans stay as they are, and you can add its file again.";
  if (await confirmDanger(`Remove ${vendor || "the unnamed vendor"}?`, consequence, "Remove vendor")) {
    await save({ vendor, remove: true });
  }
}

export function handleCorrections() {
  fillChoices(document);
  onClick(document, "[data-correct-all]", () =>
    openCorrection("correct-vendor", { title: "Correct all vendors", hidden: ["vendor_name"] }),
  );
  onClick(document, "[data-correct-vendor]", correctVendor);
  onClick(document, "[data-remove-vendor]", reporting(removeVendor));
  onClick(document, "[data-open-dialog]", (button) => openCorrection(button.dataset.openDialog ?? ""));
  onClick(document, "dialog [data-close]", (button) => button.closest("dialog")?.close());
}
