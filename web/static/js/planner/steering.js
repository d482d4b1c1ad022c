// Locking billboards and slots in, and ruling them out. Any button with data-steer takes part.
/** @import { SlotRef } from "../lib/types.js" */
import { find, findAll, h, icon, iconButton, onClick, refill } from "../lib/dom.js";
import { integer } from "../lib/format.js";
import { toast } from "../lib/toast.js";
import { setGroupBadge } from "./fields.js";
import { describeHours, overlap, without } from "./slot-refs.js";
import { setInputs, state, watch } from "./store.js";

/** @typedef {"include" | "exclude"} Side */

export const SIDES = {
  include: { icon: "lock", verb: "Lock in", done: "Locked in" },
  exclude: { icon: "ban", verb: "Rule out", done: "Ruled out" },
};

export function startSteering() {
  onClick(document, "[data-steer]", (button) => toggle(sideOf(button), refOf(button)));
  find("#clear-steering").addEventListener("click", () => {
    const { include, exclude } = state.inputs;
    setInputs({ include: [], exclude: [] });
    find("#steering summary").focus();
    toast("Nothing is locked in or ruled out now.", {
      action: { label: "Undo", run: () => setInputs({ include, exclude }) },
    });
  });
  watch(
    () => [state.inputs.include, state.inputs.exclude, state.billboards],
    () => {
      showList();
      markSteering();
    },
  );
}

/** Shows, on every steering button, whether it is in force. */
export function markSteering() {
  for (const button of findAll("[data-steer]")) {
    button.setAttribute("aria-pressed", String(isInForce(sideOf(button), refOf(button))));
  }
}

/**
 * A whole billboard's button and its slots' buttons do not press each other.
 * @param {Side} side
 * @param {SlotRef} ref
 */
function isInForce(side, ref) {
  return state.inputs[side].some((held) => !held.start === !ref.start && overlap(held, ref));
}

/** @param {HTMLElement} button */
function sideOf(button) {
  return button.dataset.steer === "include" ? "include" : "exclude";
}

/**
 * @param {HTMLElement} button
 * @returns {SlotRef}
 */
function refOf({ dataset: { billboard = "", start, end } }) {
  return start ? { billboard_id: billboard, start, end } : { billboard_id: billboard };
}

/**
 * The newest wish wins: whatever contradicts it is taken back.
 * @param {Side} side
 * @param {SlotRef} ref
 */
function toggle(side, ref) {
  const other = side === "include" ? "exclude" : "include";
  const isWhole = (/** @type {SlotRef} */ held) => !held.start && overlap(held, ref);
  const { [side]: held, [other]: opposed } = state.inputs;
  const rest = [...(ref.start ? held.filter(isWhole) : []), ...without(held, ref)];
  if (isInForce(side, ref)) return setInputs({ [side]: rest });
  if (ref.start && opposed.some(isWhole)) {
    toast(`The rest of that billboard is no longer ${SIDES[other].done.toLowerCase()}.`);
  }
  setInputs({ [side]: [...rest, ref], [other]: without(opposed, ref) });
}

function showList() {
  const { include, exclude } = state.inputs;
  const rows = [...include.map((ref) => row("include", ref)), ...exclude.map((ref) => row("exclude", ref))];
  refill(find("#steering-list"), ...rows);
  find("#clear-steering").hidden = rows.length < 2;
  setGroupBadge("steering", rows.length ? integer(rows.length) : "");
}

/**
 * @param {Side} side
 * @param {SlotRef} ref
 */
function row(side, ref) {
  const id = ref.billboard_id;
  const name = state.billboards.get(id)?.name || id;
  const remove = () => {
    setInputs({ [side]: state.inputs[side].filter((held) => held !== ref) });
    find("#steering summary").focus();
  };
  return h(
    "li",
    {},
    icon(SIDES[side].icon),
    h(
      "div",
      {},
      h("button", { type: "button", class: "link-button truncate", "data-show": id }, name),
      h("p", { class: "hint" }, `${SIDES[side].done}, ${describeHours(ref)}`, name !== id && ` · ${id}`),
    ),
    iconButton("close", `Take back: ${name}`, remove),
  );
}
