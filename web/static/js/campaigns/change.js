// Changes to a campaign. Each names the revision that the page shows, so that nobody overwrites what they have not seen.
/** @import { Campaign } from "../lib/types.js" */
import { ApiError, api } from "../lib/api.js";
import { askName, tell } from "../lib/dialog.js";

/**
 * @param {DOMStringMap} shown the data of the campaign's bar, or of its row in the list
 * @param {"PATCH" | "PUT" | "POST"} method
 * @param {string} path under the campaign's address
 * @param {object} change
 * @returns {Promise<Campaign | null>} null when someone else was first, and the page is being loaded again
 */
export async function changeCampaign({ campaign, revision }, method, path, change) {
  try {
    return await api(method, `/campaigns/${campaign}${path}`, { ...change, revision: Number(revision) });
  } catch (error) {
    if (!isRefusal(error, "campaign_changed")) throw error;
    await tell("Someone else has changed this campaign", [
      "Your change was not saved, so that it cannot undo theirs. The page now shows the campaign as it is. Make your change again if it is still needed.",
    ]);
    location.reload();
    return null;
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
  return name ? changeCampaign(shown, "PATCH", "", { name }) : null;
}
