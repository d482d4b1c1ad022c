// Booking: the billboards' statuses, and replacing those that are declined.
import "./details.js";
import { api } from "../lib/api.js";
import { find } from "../lib/dom.js";
import { count } from "../lib/format.js";
import { reporting } from "../lib/toast.js";
import { shown } from "./bar.js";
import { changeCampaign } from "./change.js";

document.querySelector("#replace")?.addEventListener(
  "click",
  reporting(async () => {
    const { id } = await api("POST", `/campaigns/${shown.campaign}/replace`);
    location.assign(`/plans/${id}`);
  }),
);

const form = document.querySelector("#set-status");
if (form instanceof HTMLFormElement) startStatuses(form);

/** @param {HTMLFormElement} form */
function startStatuses(form) {
  const status = find("#status", HTMLSelectElement);
  const all = find("#tick-all", HTMLInputElement);
  const boxes = [...document.querySelectorAll("input")].filter((input) => input.name === "billboards");
  const ticked = () => boxes.filter((box) => box.checked).map((box) => box.value);

  all.addEventListener("change", () => {
    for (const box of boxes) box.checked = all.checked && !("replaced" in box.dataset);
  });
  document.addEventListener("change", () => {
    const { length } = ticked();
    const isHold = length > 0 && status.value === "on_hold";
    find("#ticked").textContent = length ? `Mark ${count(length, "billboard")} as` : "Tick billboards to mark them";
    status.disabled = length === 0;
    find("#save-status", HTMLButtonElement).disabled = length === 0;
    find("#until").hidden = !isHold;
    find("#until input", HTMLInputElement).disabled = !isHold;
  });
  const save = reporting(async () => {
    const change = { ...Object.fromEntries(new FormData(form)), billboards: ticked() };
    if (await changeCampaign(shown, "POST", "/statuses", change)) location.reload();
  });
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    save();
  });
}
