// A proposal's photo sheets, which are printed only while they are open.
import { find, findAll, h } from "../lib/dom.js";

const sheets = findAll(".photo-sheets");
const box = h("input", { type: "checkbox", id: "with-photos", checked: true });
if (sheets.length > 0) find("#print").before(h("label", { class: "choice" }, box, " With photos"));

box.addEventListener("change", () => {
  for (const part of sheets) part.toggleAttribute("open", box.checked);
});
for (const part of sheets) {
  part.addEventListener("toggle", () => {
    box.checked = sheets.some((one) => one.hasAttribute("open"));
  });
}

/** Waits for the photos that will be printed. */
export function photosLoaded() {
  const images = [...document.images].filter((image) => image.closest(".photo-sheets[open]"));
  return Promise.allSettled(images.map((image) => image.decode()));
}
