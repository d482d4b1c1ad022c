// The line at the top of the map that says what to do while drawing or editing.
import { find } from "../lib/dom.js";

const prompt = find("#map-prompt");
const button = find("button", HTMLButtonElement, prompt);

/**
 * @param {string} text
 * @param {string} label of the button that ends it, as Escape also does
 * @param {() => void} end
 */
export function showPrompt(text, label, end) {
  prompt.hidden = false;
  find("p", HTMLElement, prompt).textContent = text;
  button.textContent = label;
  button.onclick = end;
}

export function hidePrompt() {
  prompt.hidden = true;
}

/** While a prompt is up, a click on the map belongs to Geoman. */
export function isPrompting() {
  return !prompt.hidden;
}

document.addEventListener("keydown", (event) => {
  if (event.key === "Escape" && isPrompting()) button.click();
});
