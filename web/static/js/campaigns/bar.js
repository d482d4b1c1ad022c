// What every page of a campaign but the planner can do: rename it, and approve a version.
import { confirmDanger } from "../lib/dialog.js";
import { find, onClick } from "../lib/dom.js";
import { reporting } from "../lib/toast.js";
import { changeCampaign, isRefusal, renameCampaign } from "./change.js";

export const shown = find("#campaign-bar").dataset;

find("#campaign-name").addEventListener(
  "click",
  reporting(async () => (await renameCampaign(shown)) && location.reload()),
);
onClick(
  document,
  "[data-approve]",
  reporting((button) => approve({ plan_id: button.dataset.approve })),
);

/**
 * @param {{plan_id?: string, change_booked?: boolean}} asked
 * @returns {Promise<void>}
 */
async function approve(asked) {
  try {
    if (await changeCampaign(shown, "POST", "/approve", asked)) location.assign(`/campaigns/${shown.campaign}/booking`);
  } catch (error) {
    if (!isRefusal(error, "changes_booked")) throw error;
    const confirmed = await confirmDanger("Change what is booked?", error.message, "Approve all the same");
    if (confirmed) await approve({ ...asked, change_booked: true });
  }
}
