// Locking billboards and slots in, and ruling them out. Any button with data-steer takes part.
/** @import { SlotRef } from "../lib/types.js" */
import { find, findAll, h, icon, iconButton, onClick, refill } from "../lib/dom.js";
import { integer } from "../lib/format.js";
import { toast } from "../lib/toast.js";
import { setGroupBadge } from "./fields.js";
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
  const key = (/** @type {SlotRef} */ ref) => `${ref.start ?? ""} ${ref.billboard_id}`;
  const inForce = { include: new Set(state.inputs.include.map(key)), exclude: new Set(state.inputs.exclude.map(key)) };
  for (const button of findAll("[data-steer]")) {
    button.setAttribute("aria-pressed", String(inForce[sideOf(button)].has(key(refOf(button)))));
  }
}

/** @param {HTMLElement} button */
function sideOf(button) {
  return button.dataset.steer === "include" ? "include" : "exclude";
}

/**
 * @param {HTMLElement} button
 * @returns {SlotRef}
 */
function refOf({ dataset: { billboard = "", start } }) {
  return start ? { billboard_id: billboard, start } : { billboard_id: billboard };
}

/**
 * The newest wish wins: whatever contradicts it is taken back.
 * @param {Side} side
 * @param {SlotRef} ref
 */
function toggle(side, ref) {
  const other = side === "include" ? "exclude" : "include";
  const ofBillboard = (/** @type {SlotRef} */ held) => held.billboard_id === ref.billboard_id;
  const same = (/** @type {SlotRef} */ held) => ofBillboard(held) && held.start === ref.start;
  const covered = (/** @type {SlotRef} */ held) => same(held) || (ofBillboard(held) && !ref.start);
  const overlaps = (/** @type {SlotRef} */ held) => covered(held) || (ofBillboard(held) && !held.start);

  const { [side]: held, [other]: opposed } = state.inputs;
  if (held.some(same)) return setInputs({ [side]: held.filter((each) => !same(each)) });
  if (ref.start && opposed.some((each) => ofBillboard(each) && !each.start)) {
    toast(`The rest of that billboard is no longer ${SIDES[other].done.toLowerCase()}.`);
  }
  setInputs({
    [side]: [...held.filter((each) => !covered(each)), ref],
    [other]: opposed.filter((each) => !overlaps(each)),
  });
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
  const name = state.billboards.get(ref.billboard_id)?.name || ref.billboard_id;
  const remove = () => {
    toggle(side, ref);
    find("#steering summary").focus();
  };
  return h(
    "li",
    {},
    icon(SIDES[side].icon),
    h(
      "div",
      {},
      h("button", { type: "button", class: "link-button truncate", "data-show": ref.billboard_id }, name),
      h("p", { class: "hint" }, `${SIDES[side].done}, ${ref.start ? `the slot at ${ref.start}` : "all its slots"}`),
    ),
    iconButton("close", `Take back: ${name}`, remove),
  );
}
