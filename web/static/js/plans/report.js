// The proposal, as the planner prints it and as a link shows it.
import { find, findAll } from "../lib/dom.js";
import { loadTiles } from "./static-tiles.js";

export const PHONE = matchMedia("(width < 640px)");

const appendix = find("#appendix", HTMLDetailsElement);
const withAppendix = find("#with-appendix", HTMLInputElement);
const loading = [loadTiles(find(".report-overview"))];

withAppendix.addEventListener("change", () => {
  appendix.open = withAppendix.checked;
});
appendix.addEventListener("toggle", () => {
  withAppendix.checked = appendix.open;
  if (appendix.open) loading.push(loadTiles(appendix));
});

find("#print").addEventListener("click", async () => {
  await Promise.all(loading);
  window.print();
});

/** @param {boolean} open */
function openDetails(open) {
  for (const part of findAll(".report-details")) part.toggleAttribute("open", open);
}
openDetails(!PHONE.matches);
window.addEventListener("beforeprint", () => openDetails(true));
