// The line at the top of the map that says what to do while drawing, editing or pinning.
import { find } from "../lib/dom.js";
import { complaint, KINDS, textOf } from "./number-field.js";

const prompt = find("#map-prompt");
const button = find("button", HTMLButtonElement, prompt);
const radius = find("#circle-radius", HTMLInputElement);
let whenGone = () => {};
let onRadius = /** @type {((metres: number) => void) | undefined} */ (undefined);
/** Set from the first keystroke until Enter, so that a moving pointer does not write over what is typed. */
let typing = false;
/** Set while a circle is edited, when leaving the field counts as Enter does. */
let keepsTyping = false;

/**
 * @param {string} text
 * @param {string} label of the button that ends it, as Escape also does
 * @param {() => void} end
 * @param {{onGone?: () => void, setRadius?: (metres: number) => void}} [options] onGone is called when the prompt is
 *   hidden or replaced, and setRadius adds a field for a circle's radius
 */
export function showPrompt(text, label, end, { onGone = () => {}, setRadius } = {}) {
  whenGone();
  [whenGone, onRadius, typing, keepsTyping] = [onGone, setRadius, false, label === "Done"];
  prompt.hidden = false;
  find("p", HTMLElement, prompt).textContent = text;
  find("label", HTMLElement, prompt).hidden = !setRadius;
  find("label span", HTMLElement, prompt).textContent = KINDS.distance.unit();
  button.textContent = label;
  button.onclick = () => (typing && keepsTyping && !radius.reportValidity() ? null : end());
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

/** @param {number} metres */
export function fillRadius(metres) {
  typing = false;
  radius.value = textOf(KINDS.distance, Math.round(metres));
  radius.setCustomValidity("");
}

/**
 * Shows a circle's radius, ready to be typed over.
 * @param {number} metres
 */
export function showRadius(metres) {
  if (typing) return;
  fillRadius(metres);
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
  applyRadius();
  radius.reportValidity();
});

radius.addEventListener("blur", () => typing && keepsTyping && applyRadius());

function applyRadius() {
  radius.setCustomValidity(complaint(KINDS.distance, radius.value));
  if (!radius.checkValidity()) return;
  typing = false;
  onRadius?.(KINDS.distance.parse(radius.value));
}

document.addEventListener("keydown", (event) => {
  if (event.key !== "Escape" || !isPrompting()) return;
  typing = false;
  button.click();
});
