// Restoring and erasing what is in the bin.
import { api } from "../lib/api.js";
import { confirmDanger } from "../lib/dialog.js";
import { handleRowActions, onPress } from "./forms.js";

const FOR_GOOD = "This cannot be undone. An audience is wiped too, unless another dataset still uses it.";

onPress("#empty-bin", async ({ dataset: { workspace } }) => {
  const isSure = await confirmDanger("Erase everything in the bin?", FOR_GOOD, "Erase for good");
  return isSure ? api("DELETE", `/workspaces/${workspace}/bin`) : undefined;
});

handleRowActions({
  restore: ({ path }) => api("POST", `${path}/restore`),
  async erase({ path, name }) {
    const isSure = await confirmDanger(`Erase “${name}”?`, FOR_GOOD, "Erase for good");
    return isSure ? api("DELETE", `${path}?for_good=true`) : undefined;
  },
});
