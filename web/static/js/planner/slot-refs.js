// The hours of a billboard that a lock or an exclusion covers. They outlast a change of slot length.
/** @import { SlotRef } from "../lib/types.js" */

const DAY = 1440;

/** @param {string} clock */
function minuteOf(clock) {
  const [hours, minutes] = clock.split(":").map(Number);
  return 60 * hours + minutes;
}

/** @param {number} minute */
function clockOf(minute) {
  return [Math.floor(minute / 60), minute % 60].map((part) => String(part).padStart(2, "0")).join(":");
}

/**
 * Returns the first minute and the length, which may run past midnight.
 * @param {SlotRef} ref
 */
function spanOf({ start, end }) {
  if (!start) return { from: 0, minutes: DAY };
  const from = minuteOf(start) % DAY;
  return { from, minutes: end ? (minuteOf(end) - from + DAY) % DAY || DAY : 1 };
}

/**
 * @param {{from: number, minutes: number}} span
 * @param {number} minute
 */
function holds({ from, minutes }, minute) {
  return (((minute - from) % DAY) + DAY) % DAY < minutes;
}

/**
 * Reports whether two references share a minute. The server's tests read the same cases as this function's.
 * @param {SlotRef} first
 * @param {SlotRef} second
 */
export function overlap(first, second) {
  if (first.billboard_id !== second.billboard_id) return false;
  const [one, other] = [first, second].map(spanOf);
  return holds(one, other.from) || holds(other, one.from);
}

/**
 * Reports whether a reference stands for a slot. With a start and no end, it names only the slot that starts then.
 * @param {SlotRef} ref
 * @param {SlotRef} slot
 */
export function names(ref, slot) {
  const startsOnly = ref.start && !ref.end && slot.start;
  return overlap(ref, slot) && (!startsOnly || spanOf(ref).from === spanOf(slot).from);
}

/**
 * Takes some hours out of a list. A whole billboard that they overlap goes altogether.
 * @param {SlotRef[]} refs
 * @param {SlotRef} taken
 */
export function without(refs, taken) {
  const gone = spanOf(taken);
  return refs.flatMap((ref) => {
    if (!overlap(ref, taken)) return [ref];
    if (!ref.start) return [];
    const { from, minutes } = spanOf(ref);
    const left = [];
    for (let minute = from, start = from; minute <= from + minutes; minute++) {
      if (minute < from + minutes && !holds(gone, minute)) continue;
      if (start < minute) left.push({ ...ref, start: clockOf(start % DAY), end: clockOf(minute % DAY || DAY) });
      start = minute + 1;
    }
    return left;
  });
}

/** @typedef {{held: SlotRef[], opposed: SlotRef[]}} Sides the locks and the exclusions, either way round */

/**
 * A whole billboard's button and its slots' buttons do not press each other.
 * @param {SlotRef[]} held
 * @param {SlotRef[]} refs
 */
export function holdsAll(held, refs) {
  return refs.every((ref) => held.some((other) => !other.start === !ref.start && names(other, ref)));
}

/**
 * As holdsAll, for hours that may span several slots: every minute of them must be held.
 * @param {SlotRef[]} held
 * @param {SlotRef[]} refs
 */
export function coversAll(held, refs) {
  return refs[0].start ? held.filter(({ start }) => start).reduce(without, refs).length === 0 : holdsAll(held, refs);
}

/**
 * Adds hours of one billboard to a side, or takes them back if it holds them all. What contradicts them is dropped.
 * @param {Sides} sides
 * @param {SlotRef[]} refs
 * @param {typeof holdsAll} [inForce]
 * @returns {Sides}
 */
export function toggled({ held, opposed }, refs, inForce = holdsAll) {
  const whole = refs[0].start ? held.filter((other) => !other.start && overlap(other, refs[0])) : [];
  const rest = [...whole, ...refs.reduce(without, held)];
  if (inForce(held, refs)) return { held: rest, opposed };
  return { held: [...rest, ...refs], opposed: refs.reduce(without, opposed) };
}

/**
 * Drops everything that names one of these billboards.
 * @param {SlotRef[]} refs
 * @param {Set<string>} ids
 */
export function withoutBillboards(refs, ids) {
  return refs.filter((ref) => !ids.has(ref.billboard_id));
}

/** @param {SlotRef} ref */
export function describeHours({ start, end }) {
  if (!start) return "all its hours";
  return end ? `${start}–${end}` : `the daypart at ${start}`;
}
