// Adding, renaming and deleting workspaces.
import { api } from "../lib/api.js";
import { confirmDanger } from "../lib/dialog.js";
import { askUntilSaved, handleRowActions, onPress, textField } from "./forms.js";

/**
 * @param {string} title
 * @param {string} value
 * @param {(name: string) => Promise<unknown>} save
 */
function askForName(title, value, save) {
  const name = textField("name", "Name", { value, maxlength: 200, placeholder: "The client's name" });
  return askUntilSaved({ title, body: [name.element], label: "Save" }, () => save(name.input.value));
}

onPress("#new-workspace", () => askForName("Add a workspace", "", (name) => api("POST", "/workspaces", { name })));

handleRowActions({
  rename: (row) =>
    askForName("Rename the workspace", row.name ?? "", (name) =>
      api("PATCH", `/workspaces/${row.workspace}`, { name }),
    ),
  async remove(row) {
    const isSure = await confirmDanger(`Delete “${row.name}”?`, "Only an empty workspace can be deleted.", "Delete");
    return isSure ? api("DELETE", `/workspaces/${row.workspace}`) : undefined;
  },
});
