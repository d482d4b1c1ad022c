import { api } from "../lib/api.js";
import { askName } from "../lib/dialog.js";

/**
 * @param {string} id
 * @param {string} current
 * @returns {Promise<string | null>} the new name, or null when the user thought better of it
 */
export async function renamePlan(id, current) {
  const name = await askName("Rename the plan", current);
  if (name) await api("PATCH", `/plans/${id}`, { name });
  return name;
}
