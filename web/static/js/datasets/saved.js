// Carries word of a saved change over to the dataset's page, which loads next.
import { count } from "../lib/format.js";
import { toast } from "../lib/toast.js";

/** @typedef {{added: number, changed: number, removed: number}} Changes */

const KEY = "zonereach-saved";

/** @param {Changes} [changes] */
export function noteSaved(changes) {
  const counts = Object.entries(changes ?? {}).filter(([, billboards]) => billboards > 0);
  const said = counts.map(([what, billboards]) => `${count(billboards, "billboard")} ${what}`).join(", ");
  sessionStorage.setItem(KEY, said ? `Saved: ${said}.` : "Saved.");
}

export function showSaved() {
  const message = sessionStorage.getItem(KEY);
  sessionStorage.removeItem(KEY);
  if (message) toast(message);
}
