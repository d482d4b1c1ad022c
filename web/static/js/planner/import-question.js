import { openDialog } from "../lib/dialog.js";
import { count } from "../lib/format.js";

/**
 * Asks whether a file's zones or stores join those of the draft.
 * @param {number} found
 * @param {number} present
 * @param {string} thing
 * @returns {Promise<string>} "add", "replace", or "" when it was dismissed
 */
export function askHowToImport(found, present, thing) {
  return openDialog({
    title: `Import ${count(found, thing)}`,
    body: [`You already have ${count(present, thing)}. Either choice can be undone.`],
    choices: [
      { label: "Add to mine", value: "add" },
      { label: "Replace mine", value: "replace", tone: "primary" },
    ],
  });
}
