/** @import { Child } from "./dom.js" */
import { h } from "./dom.js";

/** @typedef {{label: string, value: string, tone?: "primary" | "danger"}} Choice */

let dialogsOpened = 0;

/**
 * Opens a modal dialog. Enter in a field takes the last choice.
 * @param {{title: string, body: Child[], choices: Choice[], cancel?: string}} options
 * @returns {Promise<string>} the value chosen, or "" when it was dismissed
 */
export function openDialog({ title, body, choices, cancel = "Cancel" }) {
  const id = `dialog-title-${++dialogsOpened}`;
  const dialog = h("dialog", { "aria-labelledby": id });
  const buttons = choices.map(({ label, value, tone = "" }, index) => {
    const isDefault = index === choices.length - 1;
    const behaviour = isDefault ? { type: "submit" } : { type: "button", onclick: () => dialog.close(value) };
    return h("button", { class: `button ${tone}`, value, ...behaviour }, label);
  });
  const dismiss = h("button", { type: "button", class: "button", onclick: () => dialog.close() }, cancel);
  const form = h(
    "form",
    { method: "dialog", class: "stack" },
    h("h2", { id }, title),
    ...body.map((part) => (typeof part === "string" ? h("p", {}, part) : part)),
    h("div", { class: "row dialog-actions" }, dismiss, ...buttons),
  );
  document.body.appendChild(dialog).append(form);
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(dialog.returnValue);
    });
  });
}

/**
 * Asks before something is destroyed.
 * @param {string} title
 * @param {string} consequence
 * @param {string} label of the button that goes ahead
 */
export async function confirmDanger(title, consequence, label) {
  return (await openDialog({ title, body: [consequence], choices: [{ label, value: "yes", tone: "danger" }] })) !== "";
}

/**
 * Asks for a new name.
 * @param {string} title
 * @param {string} current
 * @returns {Promise<string | null>} null when it was dismissed
 */
export async function askName(title, current) {
  const input = h("input", { id: "new-name", value: current, required: true, maxlength: 200, pattern: ".*\\S.*" });
  const field = h("div", { class: "field" }, h("label", { for: input.id }, "Name"), input);
  const answer = openDialog({ title, body: [field], choices: [{ label: "Rename", value: "yes", tone: "primary" }] });
  input.select();
  return (await answer) ? input.value.trim() : null;
}

/**
 * Shows something that must be read.
 * @param {string} title
 * @param {string[]} body
 */
export function tell(title, body) {
  return openDialog({ title, body, choices: [], cancel: "Close" });
}
