// A campaign's versions: the actions on each, and offering some as options.
import { api } from "../lib/api.js";
import { askName, confirmDanger, openDialog } from "../lib/dialog.js";
import { find, findAll, h } from "../lib/dom.js";
import { reporting } from "../lib/toast.js";
import { shown } from "./bar.js";
import { changeCampaign, sendChange } from "./change.js";
import { onTicks, startRows, ticked } from "./rows.js";

/** The usual names of two options and of three, the cheapest first. */
const USUAL_NAMES = new Map([
  [2, ["Good", "Better"]],
  [3, ["Good", "Better", "Best"]],
]);

startRows({
  sent: ({ plan }) => api("POST", `/plans/${plan}/sent`),
  rename: async ({ plan, name: current = "" }) => {
    const name = await askName("Name the version", current);
    return name && sendChange(shown, "PATCH", `/plans/${plan}`, { name });
  },
  duplicate: async ({ plan }) => {
    const copy = await api("POST", `/plans/${plan}/duplicate`);
    location.assign(`/campaigns/${copy.campaign_id}`);
  },
  delete: async ({ plan, version }) => {
    const consequence = "It goes to the bin for 30 days. No link shows it meanwhile.";
    if (!(await confirmDanger(`Delete version ${version}?`, consequence, "Delete"))) return;
    await api("DELETE", `/plans/${plan}`);
    // A campaign that has no draft goes with its last version.
    if (findAll("tr[data-plan]").length > 1) location.reload();
    else location.assign("/campaigns");
  },
});

const offer = find("#offer", HTMLButtonElement);
onTicks(() => {
  offer.disabled = !USUAL_NAMES.has(ticked().length);
});
offer.addEventListener("click", reporting(nameOptions));
document.querySelector("#clear-options")?.addEventListener(
  "click",
  reporting(async () => (await changeCampaign(shown, "PATCH", "", { options: [] })) && location.reload()),
);

async function nameOptions() {
  const boxes = ticked().sort((a, b) => Number(a.dataset.cost) - Number(b.dataset.cost));
  const rows = boxes.map((box) => box.closest("tr")?.dataset ?? {});
  const areNamed = rows.every((row) => row.option);
  const inputs = rows.map(({ version, option }, index) => {
    const value = areNamed ? option : USUAL_NAMES.get(rows.length)?.[index];
    return h("input", { id: `option-${version}`, value, required: true, maxlength: 40, pattern: ".*\\S.*" });
  });
  const fields = inputs.map((input, index) =>
    h("div", { class: "field" }, h("label", { for: input.id }, `Version ${rows[index].version}`), input),
  );
  const answer = await openDialog({
    title: "Name the options",
    body: ["The client reads these names, also where prices are hidden. The cheapest comes first.", ...fields],
    choices: [{ label: "Open the proposal", value: "yes", tone: "primary" }],
  });
  if (!answer) return;
  const options = rows.map(({ plan }, index) => ({ plan_id: plan, name: inputs[index].value }));
  if (await changeCampaign(shown, "PATCH", "", { options })) location.assign(`/campaigns/${shown.campaign}/options`);
}
