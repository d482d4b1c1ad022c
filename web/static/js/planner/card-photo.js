// The photo on a billboard's card.
/** @import { Photo } from "../lib/photos.js" */
/** @import { Billboard } from "../lib/types.js" */
import { api } from "../lib/api.js";
import { fill, h } from "../lib/dom.js";
import { photoAddress, sendPhotos } from "../lib/photos.js";
import { reporting } from "../lib/toast.js";
import { state } from "./store.js";

/**
 * @param {Billboard} billboard
 * @param {AbortSignal} signal
 */
export function cardPhoto({ id, photo_url }, signal) {
  const datasetId = state.listed?.id ?? "";
  const part = h("div", { class: "card-photo" });
  const picker = h("input", { type: "file", accept: "image/jpeg,image/png,image/webp", hidden: true });

  /** @param {Photo | undefined} photo */
  const show = (photo) =>
    fill(
      part,
      photo && h("img", { src: photoAddress(datasetId, photo), alt: `Billboard ${id}` }),
      h(
        "button",
        { type: "button", class: "link-button small edits", onclick: () => picker.click() },
        photo ? "Change the photo" : "Add a photo",
      ),
      photo_url && h("a", { href: photo_url, target: "_blank", rel: "noopener noreferrer" }, "Vendor’s photo"),
      picker,
    );
  const send = async () => {
    const files = [...(picker.files ?? [])];
    picker.value = "";
    if (files.length === 0) return;
    const { kept, refused } = await sendPhotos(datasetId, files, id);
    if (kept.length === 0) throw new Error(`${refused[0].file}: ${refused[0].message}`);
    show(kept[0]);
  };
  const load = async () => {
    const query = new URLSearchParams({ billboard_id: id });
    const { photos } = await api("GET", `/datasets/${datasetId}/photos?${query}`, undefined, signal);
    if (photos.length > 0) show(photos[0]);
  };
  picker.addEventListener("change", reporting(send));
  show(undefined);
  reporting(load)();
  return part;
}
