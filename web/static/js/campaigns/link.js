// The client's link: publishing the proposal that is shown, copying the address, and revoking it.
import { api } from "../lib/api.js";
import { confirmDanger } from "../lib/dialog.js";
import { find, findAll, onClick } from "../lib/dom.js";
import { reporting } from "../lib/toast.js";
import { shown } from "./bar.js";
import { changeCampaign } from "./change.js";

const LOOPBACK = /^(localhost|127\.[\d.]+|\[::1\])$/;

/** @param {HTMLElement} panel */
export function startLink(panel) {
  find("#only-here").hidden = !LOOPBACK.test(location.hostname);
  onClick(panel, "#publish", reporting(publish));
  for (const row of findAll("[data-token]", panel)) {
    const address = find("input", HTMLInputElement, row);
    address.value = location.origin + address.defaultValue;
    onClick(
      row,
      "[data-action=copy]",
      reporting(() => copy(address)),
    );
    onClick(
      row,
      "[data-action=revoke]",
      reporting(() => revoke(row.dataset.token)),
    );
  }
}

/** @param {HTMLElement} button */
async function publish(button) {
  if (await changeCampaign(shown, "PUT", "/link", JSON.parse(button.dataset.publication ?? "{}"))) location.reload();
}

/** @param {HTMLInputElement} address */
async function copy(address) {
  address.select();
  // Browsers give the clipboard only to pages served over HTTPS or from this computer.
  await navigator.clipboard?.writeText(address.value);
  find("#share-status").textContent = navigator.clipboard
    ? "Link copied."
    : "The link is selected. Press Ctrl+C or ⌘C to copy it.";
}

/** @param {string | undefined} token */
async function revoke(token) {
  const consequence = "It stops working for everyone who has it. Publishing again makes a link with a new address.";
  if (!(await confirmDanger("Revoke this link?", consequence, "Revoke"))) return;
  await api("DELETE", `/links/${token}`);
  location.reload();
}
