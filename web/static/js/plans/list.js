// The list of saved plans and drafts.
import { api } from "../lib/api.js";
import { confirmDanger } from "../lib/dialog.js";
import { find, onClick } from "../lib/dom.js";
import { reporting } from "../lib/toast.js";
import { renamePlan } from "./rename.js";

const MOST_COMPARED = 4;

/**
 * Each takes its row's data, and answers whether the list has changed.
 * @type {Record<string, (row: DOMStringMap) => Promise<unknown>>}
 */
const actions = {
  rename: ({ plan = "", name = "" }) => renamePlan(plan, name),
  duplicate: ({ plan }) => api("POST", `/plans/${plan}/duplicate`),
  delete: ({ plan, name }) =>
    remove(`/plans/${plan}`, `Delete “${name}”?`, "Its read-only links stop working. This cannot be undone."),
  "delete-draft": ({ draft }) =>
    remove(`/drafts/${draft}`, "Delete this draft?", "Its zones and inputs are lost. The plans solved from it stay."),
};

/**
 * @param {string} path
 * @param {string} question
 * @param {string} consequence
 */
async function remove(path, question, consequence) {
  const confirmed = await confirmDanger(question, consequence, "Delete");
  if (confirmed) await api("DELETE", path);
  return confirmed;
}

onClick(
  document,
  "tr [data-action]",
  reporting(async (button) => {
    if (await actions[button.dataset.action ?? ""](button.closest("tr")?.dataset ?? {})) location.reload();
  }),
);

function countTicks() {
  const boxes = [...document.querySelectorAll("input")].filter((input) => input.name === "plan");
  const ticked = boxes.filter((box) => box.checked).length;
  for (const box of boxes) box.disabled = !box.checked && ticked >= MOST_COMPARED;
  const compare = find("#compare", HTMLButtonElement);
  compare.disabled = ticked < 2;
  compare.textContent = ticked < 2 ? "Compare" : `Compare ${ticked} plans`;
}

document.addEventListener("change", countTicks);
window.addEventListener("pageshow", countTicks);
find("[name=dataset]").addEventListener("change", () => find("#plan-filter", HTMLFormElement).requestSubmit());
