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

/** Fetches the photos that have not been scrolled to. */
export function loadPhotos() {
  const images = [...document.images].filter((image) => image.closest(".photo-sheets[open]"));
  for (const image of images) image.loading = "eager";
  return Promise.allSettled(images.map((image) => image.decode()));
}
