// Changes to a campaign. Each names the revision that the page shows, so that nobody overwrites what they have not seen.
import { ApiError, api } from "../lib/api.js";
import { askName, tell } from "../lib/dialog.js";

/**
 * @param {DOMStringMap} shown the data of the campaign's bar, or of its row in the list
 * @param {"PATCH" | "PUT" | "POST"} method
 * @param {string} path under the campaign's address
 * @param {object} change
 */
export function changeCampaign(shown, method, path, change) {
  return sendChange(shown, method, `/campaigns/${shown.campaign}${path}`, change);
}

/**
 * @param {DOMStringMap} shown
 * @param {"PATCH" | "PUT" | "POST"} method
 * @param {string} path
 * @param {object} change
 * @returns {Promise<boolean>} false when someone else was first, and the page is being loaded again
 */
export async function sendChange({ revision }, method, path, change) {
  try {
    await api(method, path, { ...change, revision: Number(revision) });
    return true;
  } catch (error) {
    if (!isRefusal(error, "campaign_changed")) throw error;
    await tell("Someone else has changed this campaign", [
      "Your change was not saved, so that it cannot undo theirs. The page now shows the campaign as it is. Make your change again if it is still needed.",
    ]);
    location.reload();
    return false;
  }
}

/**
 * @param {unknown} error
 * @param {string} code
 * @returns {error is ApiError}
 */
export function isRefusal(error, code) {
  return error instanceof ApiError && error.code === code;
}

/** @param {DOMStringMap} shown */
export async function renameCampaign(shown) {
  const name = await askName("Name the campaign", shown.name ?? "");
  return name ? changeCampaign(shown, "PATCH", "", { name }) : false;
}
