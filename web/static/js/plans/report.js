// The proposal, as the planner prints it and as a link shows it.
import { find, findAll } from "../lib/dom.js";
import { photosLoaded } from "./photo-sheets.js";
import { loadTiles } from "./static-tiles.js";

export const PHONE = matchMedia("(width < 640px)");

const appendices = [...document.querySelectorAll("details")].filter((part) => part.matches(".report-appendix"));
const withAppendix = find("#with-appendix", HTMLInputElement);
const loading = findAll(".report-overview").map(loadTiles);

withAppendix.addEventListener("change", () => {
  for (const appendix of appendices) appendix.open = withAppendix.checked;
});
for (const appendix of appendices) {
  appendix.addEventListener("toggle", () => {
    withAppendix.checked = appendices.some(({ open }) => open);
    if (appendix.open) loading.push(loadTiles(appendix));
  });
}

find("#print").addEventListener("click", async () => {
  await Promise.all([...loading, photosLoaded()]);
  window.print();
});

/** @param {boolean} open */
function openDetails(open) {
  for (const part of findAll(".report-details")) part.toggleAttribute("open", open);
}
openDetails(!PHONE.matches);
window.addEventListener("beforeprint", () => openDetails(true));
