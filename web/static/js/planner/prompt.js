// The line at the top of the map that says what to do while drawing, editing or pinning.
import { find } from "../lib/dom.js";
import { editable } from "../lib/numbers.js";
import { complaint, KINDS } from "./number-field.js";

const prompt = find("#map-prompt");
const button = find("button", HTMLButtonElement, prompt);
const radius = find("#circle-radius", HTMLInputElement);
let whenGone = () => {};
let onRadius = /** @type {((metres: number) => void) | undefined} */ (undefined);
/** Set from the first keystroke until Enter, so that a moving pointer does not write over what is typed. */
let typing = false;

/**
 * @param {string} text
 * @param {string} label of the button that ends it, as Escape also does
 * @param {() => void} end
 * @param {{onGone?: () => void, setRadius?: (metres: number) => void}} [options] onGone is called when the prompt is
 *   hidden or replaced, and setRadius adds a field for a circle's radius
 */
export function showPrompt(text, label, end, { onGone = () => {}, setRadius } = {}) {
  whenGone();
  [whenGone, onRadius, typing] = [onGone, setRadius, false];
  prompt.hidden = false;
  find("p", HTMLElement, prompt).textContent = text;
  find("label", HTMLElement, prompt).hidden = !setRadius;
  button.textContent = label;
  button.onclick = end;
}

export function hidePrompt() {
  whenGone();
  whenGone = () => {};
  prompt.hidden = true;
}

/** While a prompt is up, a click on the map belongs to it. */
export function isPrompting() {
  return !prompt.hidden;
}

/**
 * Shows a circle's radius, ready to be typed over.
 * @param {number} metres
 */
export function showRadius(metres) {
  if (typing) return;
  radius.value = editable(Math.round(metres));
  radius.setCustomValidity("");
  radius.focus({ preventScroll: true });
  radius.select();
}

radius.addEventListener("input", () => {
  typing = true;
  radius.setCustomValidity("");
});

radius.addEventListener("keydown", (event) => {
  if (event.key !== "Enter") return;
  // Geoman would finish the circle at the pointer.
  event.stopPropagation();
  event.preventDefault();
  radius.setCustomValidity(complaint(KINDS.metres, radius.value));
  if (!radius.reportValidity()) return;
  typing = false;
  onRadius?.(KINDS.metres.parse(radius.value));
});

document.addEventListener("keydown", (event) => {
  if (event.key === "Escape" && isPrompting()) button.click();
});
