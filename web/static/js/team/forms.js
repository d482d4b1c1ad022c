// The dialogs that the team's pages share.
/** @import { Child } from "../lib/dom.js" */
import { messageOf } from "../lib/api.js";
import { openDialog } from "../lib/dialog.js";
import { h, notice, onClick } from "../lib/dom.js";
import { reporting } from "../lib/toast.js";

/**
 * Makes a required input with its label.
 * @param {string} id
 * @param {string} label
 * @param {Record<string, string | number | boolean>} [attributes]
 * @param {string} [hint]
 */
export function textField(id, label, attributes = {}, hint = "") {
  const input = h("input", { id, required: true, ...attributes });
  const help = hint && h("p", { class: "hint" }, hint);
  return { input, element: h("div", { class: "field" }, h("label", { for: id }, label), input, help) };
}

/**
 * Shows a form until it is saved or dismissed. A refusal brings it back with what was typed.
 * @template Saved
 * @param {{title: string, body: Child[], label: string}} form
 * @param {() => Promise<Saved>} save
 * @returns {Promise<Saved | undefined>} undefined when it was dismissed
 */
export async function askUntilSaved({ title, body, label }, save) {
  /** @type {Child} */
  let problem = null;
  while (await openDialog({ title, body: [problem, ...body], choices: [{ label, value: "yes", tone: "primary" }] })) {
    try {
      return await save();
    } catch (error) {
      problem = h("div", { role: "alert" }, notice("bad", h("p", {}, messageOf(error))));
    }
  }
  return undefined;
}

/**
 * Shows a link or a token, which the server cannot show again.
 * @param {string} title
 * @param {string} advice
 * @param {string} secret
 */
export function showOnce(title, advice, secret) {
  const input = h("input", { id: "secret", value: secret, readonly: true, "aria-label": title });
  const copy = h("button", { type: "button", class: "button" }, "Copy");
  copy.addEventListener("click", async () => {
    input.select();
    // A page that is not served over TLS has no clipboard, and leaves the text selected.
    if (!navigator.clipboard) return;
    await navigator.clipboard.writeText(secret);
    copy.textContent = "Copied";
  });
  return openDialog({ title, body: [advice, h("div", { class: "secret" }, input, copy)], choices: [], cancel: "Done" });
}

/**
 * Runs the action that a button in a table's row names with data-do, and reloads the page if it changed anything.
 * @param {Record<string, (row: DOMStringMap) => Promise<unknown>>} actions each gives undefined if it changed nothing
 */
export function handleRowActions(actions) {
  for (const [name, action] of Object.entries(actions)) {
    onPress(`[data-do="${name}"]`, (button) => action(button.closest("tr")?.dataset ?? {}));
  }
}

/**
 * Runs an action on a click, and reloads the page if it changed anything.
 * @param {string} selector
 * @param {(button: HTMLElement) => Promise<unknown>} action gives undefined if it changed nothing
 */
export function onPress(selector, action) {
  const run = async (/** @type {HTMLElement} */ button) => (await action(button)) !== undefined && location.reload();
  onClick(document, selector, reporting(run));
}
