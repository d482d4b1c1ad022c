// The line at the top of the map that says what to do while drawing, editing or pinning.
import { find } from "../lib/dom.js";
import { complaint, KINDS, textOf } from "./number-field.js";

/**
 * @typedef {object} Options
 * @property {() => void} [onGone] is called when the prompt is hidden or replaced
 * @property {(metres: number) => void} [setRadius] adds a field for a circle's radius, which Enter applies
 * @property {boolean} [keepsRadius] makes the button, or leaving the field, apply it too
 */

const prompt = find("#map-prompt");
const button = find("button", HTMLButtonElement, prompt);
const radius = find("#circle-radius", HTMLInputElement);
/** @type {Options} */
let options = {};
/** Set from the first keystroke until the radius is applied, so that a moving pointer does not write over it. */
let typing = false;

/**
 * @param {string} text
 * @param {string} label of the button that ends it, as Escape also does
 * @param {() => void} end
 * @param {Options} [given]
 */
export function showPrompt(text, label, end, given = {}) {
  hidePrompt();
  options = given;
  prompt.hidden = false;
  find("p", HTMLElement, prompt).textContent = text;
  find("label", HTMLElement, prompt).hidden = !given.setRadius;
  find("label span", HTMLElement, prompt).textContent = KINDS.distance.unit();
  button.textContent = label;
  button.onclick = () => (keepTyped() ? end() : radius.reportValidity());
}

export function hidePrompt() {
  options.onGone?.();
  [options, typing] = [{}, false];
  prompt.hidden = true;
}

/** While a prompt is up, a click on the map belongs to it. */
export function isPrompting() {
  return !prompt.hidden;
}

/** @param {number} metres */
export function fillRadius(metres) {
  typing = false;
  radius.value = textOf(KINDS.distance, metres);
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

/** Reports whether the radius could be read. */
function applyRadius() {
  radius.setCustomValidity(complaint(KINDS.distance, radius.value));
  if (!radius.checkValidity()) return false;
  typing = false;
  options.setRadius?.(KINDS.distance.parse(radius.value));
  return true;
}

/** Reports whether nothing that was typed would be lost. */
function keepTyped() {
  return !typing || !options.keepsRadius || applyRadius();
}

radius.addEventListener("blur", keepTyped);

radius.addEventListener("input", () => {
  typing = true;
  radius.setCustomValidity("");
});

radius.addEventListener("keydown", (event) => {
  if (event.key !== "Enter") return;
  // Geoman would finish the circle at the pointer.
  event.stopPropagation();
  event.preventDefault();
  // An edited circle's radius is shown rounded, and must not become that.
  if (!(options.keepsRadius ? keepTyped() : applyRadius())) radius.reportValidity();
});

document.addEventListener("keydown", (event) => {
  if (event.key !== "Escape" || !isPrompting()) return;
  typing = false;
  button.click();
});
