// The dialogs that correct a stored dataset. Each sends only what was changed in it, and the revision that the page shows.
import { ApiError, api, fragment, messageOf } from "../lib/api.js";
import { confirmDanger } from "../lib/dialog.js";
import { fill, find, findAll, h, notice, onClick } from "../lib/dom.js";
import { pickPlace } from "../lib/place-picker.js";
import { reporting } from "../lib/toast.js";
import { numberIn, showMistake } from "./number-field.js";
import { fillChoices } from "./options.js";
import { noteSaved } from "./saved.js";

/** @typedef {Record<string, unknown>} Fields */

const page = find("#dataset").dataset;

/** @typedef {HTMLInputElement | HTMLSelectElement} Control */

const path = `/datasets/${page.dataset}`;

/** @param {Promise<{changes?: import("./saved.js").Changes}>} answer */
async function showOnceSaved(answer) {
  noteSaved((await answer).changes);
  location.reload();
}

/** @param {Fields} patch */
function save(patch) {
  return showOnceSaved(api("PATCH", path, { revision: Number(page.revision), ...patch }));
}

/** @param {Control} control */
function fieldOf(control) {
  // The server takes 0 for "none".
  if (control instanceof HTMLInputElement && control.inputMode === "decimal") return numberIn(control) ?? 0;
  const isYesOrNo = control instanceof HTMLSelectElement && ["true", "false"].includes(control.value);
  return isYesOrNo ? control.value === "true" : control.value.trim();
}

/** @param {Control[]} controls */
function fieldsOf(controls) {
  return Object.fromEntries(controls.map((control) => [control.name, fieldOf(control)]));
}

/** @param {ParentNode} part */
function controlsIn(part) {
  return /** @type {Control[]} */ (findAll("[name]", part));
}

/**
 * Opens one of the page's dialogs.
 * @param {string} id
 * @param {object} [options]
 * @param {string} [options.title]
 * @param {Record<string, string>} [options.values] to start from, by field
 * @param {string[]} [options.hidden] fields that do not apply
 * @param {(changed: Control[]) => Fields} [options.patchOf] makes the request from the changed controls
 */
function openCorrection(id, { title, values = {}, hidden = [], patchOf = fieldsOf } = {}) {
  const dialog = find(`#${id}`, HTMLDialogElement);
  const form = find("form", HTMLFormElement, dialog);
  const problem = find("[data-problem]", HTMLElement, dialog);
  const controls = controlsIn(form);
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
    const patch = patchOf(changed);
    for (const control of changed) {
      if (control.name === "price" && !control.value.trim())
        showMistake(control, "Type the price, or 0 if it is free.");
    }
    const mistaken = changed.find((control) => control.ariaInvalid);
    if (mistaken) return mistaken.focus();
    if (changed.length === 0) return dialog.close();
    await save(patch).catch((error) => showProblem(problem, error));
  };
  dialog.showModal();
}

/** @param {string} id */
export async function correctBillboard(id) {
  const dialog = await fragment(`${path}/billboard?${new URLSearchParams({ id })}`);
  document.querySelector("#correct-billboard")?.remove();
  find("#dataset").append(dialog);
  openCorrection("correct-billboard", {
    patchOf(changed) {
      // A price goes with its period and its slot.
      const prices = findAll("#correct-billboard [data-start]")
        .filter((offer) => changed.some((control) => offer.contains(control)))
        .map((offer) => ({ id, start: offer.dataset.start, ...fieldsOf(controlsIn(offer)) }));
      return { billboards: [...prices, { id, ...fieldsOf(changed.filter((one) => !one.closest("[data-start]"))) }] };
    },
  });
}

/**
 * @param {string} id
 * @param {import("../lib/types.js").Billboard[]} billboards
 */
export async function moveBillboard(id, billboards) {
  const start = billboards.find((billboard) => billboard.id === id);
  const point = await pickPlace({ title: `Move ${id}`, start, address: start?.address, others: billboards });
  if (point) await save({ billboards: [{ id, ...point }] });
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
    patchOf: (changed) => ({ vendor, ...fieldsOf(changed) }),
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

async function removeAudience() {
  const consequence =
    "New plans will count no people from it. Finished plans stay as they are, and keep it until deleted.";
  if (await confirmDanger("Remove the audience?", consequence, "Remove audience"))
    await save({ remove_audience: true });
}

/** @param {HTMLElement} button */
function removeCorrection(button) {
  return showOnceSaved(api("DELETE", `${path}/corrections/${button.dataset.removeCorrection}`));
}

export function handleCorrections() {
  fillChoices(document);
  onClick(document, "[data-correct-all]", () =>
    openCorrection("correct-vendor", { title: "Correct all vendors", hidden: ["vendor_name"] }),
  );
  onClick(document, "[data-correct-vendor]", correctVendor);
  onClick(document, "[data-remove-vendor]", reporting(removeVendor));
  onClick(document, "[data-remove-audience]", reporting(removeAudience));
  onClick(document, "[data-remove-correction]", reporting(removeCorrection));
  onClick(document, "[data-open-dialog]", (button) => openCorrection(button.dataset.openDialog ?? ""));
  onClick(document, "dialog [data-close]", (button) => button.closest("dialog")?.close());
}
