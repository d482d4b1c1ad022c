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
  const ofDay = minute > DAY ? minute - DAY : minute;
  return [Math.floor(ofDay / 60), ofDay % 60].map((part) => String(part).padStart(2, "0")).join(":");
}

/**
 * Returns the first minute, and the one after the last, which may be on the next day.
 * @param {SlotRef} ref
 */
function spanOf({ start, end }) {
  if (!start) return [0, 2 * DAY];
  const from = minuteOf(start);
  const to = end ? minuteOf(end) : from + 1;
  return [from, to > from ? to : to + DAY];
}

/**
 * @param {SlotRef} first
 * @param {SlotRef} second
 */
export function overlap(first, second) {
  if (first.billboard_id !== second.billboard_id) return false;
  const [[from, to], [otherFrom, otherTo]] = [first, second].map(spanOf);
  return from < otherTo && otherFrom < to;
}

/**
 * Takes some hours out of a list. A whole billboard that they overlap goes altogether.
 * @param {SlotRef[]} refs
 * @param {SlotRef} taken
 */
export function without(refs, taken) {
  const [takenFrom, takenTo] = spanOf(taken);
  return refs.flatMap((ref) => {
    if (!overlap(ref, taken)) return [ref];
    if (!ref.start) return [];
    const [from, to] = spanOf(ref);
    const left = [
      [from, takenFrom],
      [takenTo, to],
    ];
    return left.flatMap(([start, end]) =>
      start < end ? { ...ref, start: clockOf(start % DAY), end: clockOf(end) } : [],
    );
  });
}

/** @param {SlotRef} ref */
export function describeHours({ start, end }) {
  if (!start) return "all its slots";
  return end ? `${start}–${end}` : `the slot at ${start}`;
}
