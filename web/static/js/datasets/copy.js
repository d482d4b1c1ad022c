// Copying a dataset to another workspace.
/** @import { components } from "../lib/openapi.js" */
import { api } from "../lib/api.js";
import { openDialog } from "../lib/dialog.js";
import { h } from "../lib/dom.js";

/** @param {HTMLElement} button */
export async function copyDataset(button) {
  const path = `/datasets/${button.dataset.copyDataset}`;
  const original = await api("GET", path);
  /** @type {{workspaces: components["schemas"]["Workspace"][]}} */
  const { workspaces } = await api("GET", "/workspaces");
  const others = workspaces.filter(({ id, role }) => role === "planner" && id !== original.workspace_id);
  const select = h(
    "select",
    { id: "copy-to", required: true },
    h("option", { value: "" }, "Choose one"),
    ...others.map(({ id, name }) => h("option", { value: id }, name)),
  );
  const answer = await openDialog({
    title: `Copy “${original.name}”`,
    body: [
      h("div", { class: "field" }, h("label", { for: select.id }, "To the workspace"), select),
      "Its members will see the billboards with their photos, the audience, and the prices, negotiated ones included.",
      "Campaigns are not copied, and later changes to either dataset leave the other as it is.",
    ],
    choices: [{ label: "Copy", value: "yes", tone: "primary" }],
  });
  if (!answer) return;
  const copy = await api("POST", `${path}/copy`, { workspace_id: select.value });
  location.assign(`/datasets/${copy.id}`);
}
