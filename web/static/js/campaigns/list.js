// The list of campaigns.
import { api } from "../lib/api.js";
import { confirmDanger } from "../lib/dialog.js";
import { renameCampaign } from "./change.js";
import { startRows } from "./rows.js";

startRows({
  "rename-campaign": renameCampaign,
  "delete-campaign": async ({ campaign, name }) => {
    const consequence = "Its draft, versions and orders go with it, and its link stops working.";
    const confirmed = await confirmDanger(`Delete “${name}”?`, consequence, "Delete");
    if (confirmed) await api("DELETE", `/campaigns/${campaign}`);
    return confirmed;
  },
});
