// Locking billboards and their hours in, and ruling them out.
/** @import { SlotRef, TimeWindow } from "../lib/types.js" */
import { fill, find, findAll, h, icon, iconButton, refill } from "../lib/dom.js";
import { count, integer } from "../lib/format.js";
import { toast } from "../lib/toast.js";
import { setGroupBadge } from "./fields.js";
import { offerUndo } from "./history.js";
import { coversAll, describeHours, holdsAll, toggled, withoutBillboards } from "./slot-refs.js";
import { setInputs, state, watch } from "./store.js";

/** @typedef {"include" | "exclude"} Side */

const SIDES = /** @type {const} */ ({
  include: { icon: "lock", verb: "Lock in", done: "Locked in", other: "exclude" },
  exclude: { icon: "ban", verb: "Rule out", done: "Ruled out", other: "include" },
});

/** A selection in the inventory can hold thousands, and is taken back there. */
const MOST_LISTED = 50;

/** @typedef {{side: Side, refs: SlotRef[], inForce: typeof holdsAll}} Target what a button acts on */

/** @type {WeakMap<HTMLElement, Target>} */
const buttons = new WeakMap();

export function startLocks() {
  find("#clear-steering").addEventListener("click", () => {
    change({ include: [], exclude: [] }, "Nothing is locked in or ruled out now.");
    find("#solve").focus();
  });
  watch(
    () => [state.inputs.include, state.inputs.exclude, state.billboards],
    () => {
      showList();
      showLockButtons();
    },
  );
}

/**
 * Makes the button that locks in or rules out some hours of a billboard or, with none, all of it.
 * @param {Side} side
 * @param {string} id of the billboard
 * @param {string} subject what it acts on, in words
 * @param {{windows?: TimeWindow[], areBookings?: boolean, withText?: boolean}} [options] a booking may join several slots
 */
export function lockButton(side, id, subject, { windows = [], areBookings = false, withText = false } = {}) {
  const { icon: sign, verb } = SIDES[side];
  const label = `${verb} ${subject}`;
  const refs = windows.length
    ? windows.map(({ start, end }) => ({ billboard_id: id, start, end }))
    : [{ billboard_id: id }];
  const target = { side, refs, inForce: areBookings ? coversAll : holdsAll };
  const attributes = {
    type: "button",
    class: withText ? "button" : "button quiet icon-only",
    title: label,
    "aria-label": label,
    "data-steer": side,
    "data-start": windows[0]?.start,
    onclick: () => toggle(target),
  };
  const button = h("button", attributes, icon(sign), withText && verb);
  buttons.set(button, target);
  return button;
}

/** Puts buttons where the server's fragments leave room for them, and shows on each whether it is in force. */
export function showLockButtons() {
  for (const cell of findAll("[data-steer-buttons]:empty")) {
    const { billboard = "", subject = billboard, windows: listed, wholeRow } = cell.dataset;
    const windows = JSON.parse(listed || "[]") ?? [];
    cell.append(
      lockButton("include", billboard, subject, { windows, areBookings: wholeRow !== undefined }),
      lockButton("exclude", billboard, subject, { windows: wholeRow === undefined ? windows : [] }),
    );
  }
  for (const button of findAll("[data-steer]")) {
    const target = buttons.get(button);
    if (target) button.ariaPressed = String(target.inForce(state.inputs[target.side], target.refs));
  }
}

/**
 * Locks in or rules out whole billboards or, with no side, frees them of both.
 * @param {Side | null} side
 * @param {Set<string>} ids
 */
export function setBillboards(side, ids) {
  const lists = {
    include: withoutBillboards(state.inputs.include, ids),
    exclude: withoutBillboards(state.inputs.exclude, ids),
  };
  if (side) lists[side] = lists[side].concat([...ids].map((id) => ({ billboard_id: id })));
  change(lists, `${side ? SIDES[side].done : "Took back"} ${count(ids.size, "billboard")}.`);
}

/**
 * @param {Record<Side, SlotRef[]>} lists
 * @param {string} message
 */
function change(lists, message) {
  setInputs(lists);
  offerUndo(message);
}

/** @param {Target} target */
function toggle({ side, refs, inForce }) {
  const { other } = SIDES[side];
  const before = { held: state.inputs[side], opposed: state.inputs[other] };
  const { held, opposed } = toggled(before, refs, inForce);
  const whole = [{ billboard_id: refs[0].billboard_id }];
  if (refs[0].start && holdsAll(before.opposed, whole) && !holdsAll(opposed, whole)) {
    toast(`The rest of that billboard is no longer ${SIDES[other].done.toLowerCase()}.`);
  }
  setInputs({ [side]: held, [other]: opposed });
}

function showList() {
  const { include, exclude } = state.inputs;
  const total = include.length + exclude.length;
  const rows = [
    ...include.slice(0, MOST_LISTED).map((ref) => row("include", ref)),
    ...exclude.slice(0, MOST_LISTED).map((ref) => row("exclude", ref)),
  ];
  const more = total > rows.length && `And ${integer(total - rows.length)} more, which the inventory lists.`;
  refill(find("#steering-list"), ...rows, more && h("li", { class: "hint" }, more));
  find("#steering").hidden = total === 0;
  find("#clear-steering").hidden = total < 2;
  setGroupBadge("steering", total ? integer(total) : "");
  showGone();
}

/** Names the billboards that have left the dataset since they were locked in or ruled out. */
function showGone() {
  const { billboards, inputs } = state;
  const named = [...inputs.include, ...inputs.exclude].map((ref) => ref.billboard_id);
  const gone = new Set(billboards.size ? named.filter((id) => !billboards.has(id)) : []);
  const box = find("#gone-locks");
  box.hidden = gone.size === 0;
  const listed = [...gone].slice(0, 10).join(", ") + (gone.size > 10 ? ` and ${integer(gone.size - 10)} more` : "");
  const text = `${count(gone.size, "billboard")} that you locked in or ruled out ${gone.size === 1 ? "is" : "are"} no longer in this dataset: ${listed}.`;
  fill(find("p", HTMLElement, box), text);
  find("button", HTMLElement, box).onclick = () => {
    setBillboards(null, gone);
    find("#solve").focus();
  };
}

/**
 * @param {Side} side
 * @param {SlotRef} ref
 */
function row(side, ref) {
  const id = ref.billboard_id;
  const billboard = state.billboards.get(id);
  const name = billboard?.name || id;
  const remove = () => {
    setInputs({ [side]: state.inputs[side].filter((held) => held !== ref) });
    find(find("#steering").hidden ? "#solve" : "#steering summary").focus();
  };
  const isGone = !billboard && state.billboards.size > 0;
  return h(
    "li",
    {},
    icon(SIDES[side].icon),
    h(
      "div",
      {},
      h("button", { type: "button", class: "link-button truncate", "data-show": id, disabled: isGone }, name),
      h("p", { class: "hint" }, `${SIDES[side].done}, ${describeHours(ref)}`, name !== id && ` · ${id}`),
      isGone && h("p", { class: "field-error" }, "No longer in the dataset"),
    ),
    iconButton("close", `Take back: ${name}`, remove),
  );
}
