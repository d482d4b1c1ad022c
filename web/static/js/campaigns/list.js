// The list of campaigns.
import { api } from "../lib/api.js";
import { confirmDanger } from "../lib/dialog.js";
import { renameCampaign } from "./change.js";
import { startRows } from "./rows.js";

startRows({
  "rename-campaign": renameCampaign,
  "delete-campaign": async ({ campaign, name }) => {
    const consequence =
      "It goes to the bin for 30 days, with its versions and orders. Its link stops working meanwhile.";
    const confirmed = await confirmDanger(`Delete “${name}”?`, consequence, "Delete");
    if (confirmed) await api("DELETE", `/campaigns/${campaign}`);
    return confirmed;
  },
});
