// One history of the whole draft. It watches the state, so no change can pass it by.
import { find } from "../lib/dom.js";
import { toast } from "../lib/toast.js";
import { fitted } from "./counting.js";
import { canonical } from "./request.js";
import { state, update, watch } from "./store.js";

/** @typedef {Pick<typeof state, "inputs" | "zones" | "planId">} Snapshot */

const MOST_STEPS = 200;
const TYPED_IN = "textarea, input:not([type=checkbox], [type=radio], [type=file])";

const undoButton = find("#undo", HTMLButtonElement);
const redoButton = find("#redo");
/** @type {Snapshot[]} */
const past = [];
/** @type {Snapshot[]} */
const future = [];
let present = snapshot();
/** Set while one action runs, since all that it changes is one step. */
let isStepOpen = false;
let lastKeystroke = /** @type {Event | null} */ (null);
/** The field that made the last step, until the focus moves. A visit to a field is one step. */
let lastTypedIn = /** @type {EventTarget | null} */ (null);
let textOnFocus = "";
let diverted = /** @type {(() => void) | null} */ (null);
let withdrawOffer = () => {};

export function startHistory() {
  present = snapshot();
  undoButton.addEventListener("click", undo);
  redoButton.addEventListener("click", redo);
  document.addEventListener("keydown", onKey);
  document.addEventListener("focusin", ({ target }) => {
    lastTypedIn = null;
    textOnFocus = target instanceof HTMLInputElement ? target.value : "";
  });
  for (const type of ["input", "change"]) {
    document.addEventListener(type, (event) => (lastKeystroke = event), { capture: true });
  }
  watch(() => [state.inputs, state.zones, state.planId], record);
}

/**
 * Tells of the change just made, with a button that undoes it. The next change takes the button away.
 * @param {string} message
 */
export function offerUndo(message) {
  withdrawOffer = toast(message, { action: { label: "Undo", run: () => travel(past, future) } });
}

/**
 * Gives Undo to a shape that is being drawn, which is not in the draft yet.
 * @param {(() => void) | null} takeBack null once the drawing ends
 */
export function divertUndo(takeBack) {
  diverted = takeBack;
  showButtons();
}

/** @returns {Snapshot} */
function snapshot() {
  const { inputs, zones, planId } = state;
  return { inputs, zones, planId };
}

function record() {
  const before = present;
  present = snapshot();
  if (!isStepOpen && !isSameDraft(before, present)) {
    openStep();
    // An event has a phase only while it is being handled.
    const typingIn = lastKeystroke?.eventPhase && isTypedIn(lastKeystroke.target) ? lastKeystroke.target : null;
    const goesOn = typingIn !== null && typingIn === lastTypedIn;
    lastTypedIn = typingIn;
    future.length = 0;
    if (!goesOn) past.push(before);
    if (past.length > MOST_STEPS) past.shift();
    // A field that went back to its old value leaves nothing to undo.
    if (goesOn && isSameDraft(past[past.length - 1], present)) {
      past.pop();
      lastTypedIn = null;
    }
  }
  showButtons();
}

function openStep() {
  withdrawOffer();
  isStepOpen = true;
  queueMicrotask(() => (isStepOpen = false));
}

/**
 * @param {Snapshot} first
 * @param {Snapshot} second
 */
function isSameDraft(first, second) {
  const isSame = (/** @type {unknown} */ a, /** @type {unknown} */ b) => a === b || canonical(a) === canonical(b);
  return (
    isSame(first.inputs, second.inputs) &&
    first.zones.length === second.zones.length &&
    first.zones.every(
      ({ geometry, properties }, at) =>
        geometry === second.zones[at].geometry && isSame(properties, second.zones[at].properties),
    )
  );
}

function undo() {
  if (diverted) diverted();
  else travel(past, future);
}

function redo() {
  if (!diverted) travel(future, past);
}

/**
 * @param {Snapshot[]} from
 * @param {Snapshot[]} to
 */
function travel(from, to) {
  const target = from.pop();
  if (!target) return;
  to.push(present);
  openStep();
  lastTypedIn = null;
  const { inputs, zones } = target;
  const dataset = state.datasets.find(({ id }) => id === inputs.dataset_id) ?? state.datasets[0];
  update({
    // The dataset may have changed since.
    inputs: fitted(inputs, dataset).inputs,
    zones,
    // A result stays on show, unless it is of another dataset.
    planId: inputs.dataset_id === state.inputs.dataset_id ? state.planId : target.planId,
    editing: zones.some(({ key }) => key === state.editing) ? state.editing : null,
  });
}

function showButtons() {
  const focused = document.activeElement;
  undoButton.disabled = past.length === 0 && !diverted;
  redoButton.hidden = future.length === 0;
  if (focused === undoButton && undoButton.disabled) redoButton.focus();
  if (focused === redoButton && redoButton.hidden) undoButton.focus();
}

/** @param {EventTarget | null} target */
function isTypedIn(target) {
  return target instanceof Element && target.matches(TYPED_IN);
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  const { target, ctrlKey, metaKey, altKey, shiftKey } = event;
  const key = event.key?.toLowerCase();
  if (!(ctrlKey || metaKey) || altKey || (key !== "z" && key !== "y") || !(target instanceof HTMLElement)) return;
  // A search or a dialog is no part of the draft, and keeps the browser's own undo.
  if (document.querySelector("dialog[open]") || (isTypedIn(target) && !target.closest("#inputs, #map-prompt"))) return;
  event.preventDefault();
  const field = target instanceof HTMLInputElement && target.closest("#inputs") ? target : null;
  if (key === "y" || shiftKey) redo();
  // Text that could not be read never reached the draft.
  else if (field && field.value !== textOnFocus && field !== lastTypedIn) field.value = textOnFocus;
  else undo();
  // A field leaves its text alone while it has the focus.
  field?.blur();
  field?.focus({ preventScroll: true });
}
