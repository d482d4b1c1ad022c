// Which billboard of another dataset a lock or an exclusion follows.
/** @import { Billboard, SlotRef } from "../lib/types.js" */
import { same } from "./counting.js";

/** About 100 m: two files round one place differently. */
const SAME_PLACE_DEGREES = 0.001;

/**
 * Vendors reuse each other's numbers, so a number alone does not make two billboards one.
 * @param {Billboard} first
 * @param {Billboard} second
 */
function isSameBillboard(first, second) {
  const isNear = Math.max(Math.abs(first.lat - second.lat), Math.abs(first.lon - second.lon)) < SAME_PLACE_DEGREES;
  return isNear && (!first.vendor || !second.vendor || same(first.vendor, second.vendor));
}

/**
 * Returns a function that gives a reference under the other dataset's identifier, or null where that lacks the billboard.
 * @param {Map<string, Billboard>} from
 * @param {Map<string, Billboard>} to
 */
export function lockCarrier(from, to) {
  const unitOf = (/** @type {Billboard} */ board) => board.vendor_unit || board.id;
  /** @type {Map<string, Billboard[]>} */
  const byUnit = new Map();
  for (const board of to.values()) byUnit.set(unitOf(board), [...(byUnit.get(unitOf(board)) ?? []), board]);
  return (/** @type {SlotRef} */ ref) => {
    const board = from.get(ref.billboard_id);
    const twins = board ? (byUnit.get(unitOf(board)) ?? []).filter((other) => isSameBillboard(board, other)) : [];
    const twin = twins.find(({ id }) => id === ref.billboard_id) ?? twins[0];
    return twin ? { ...ref, billboard_id: twin.id } : null;
  };
}
