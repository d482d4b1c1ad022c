// The photos on a dataset's page.
/** @import { Photo, PhotoReport } from "../lib/photos.js" */
/** @import { Billboard } from "../lib/types.js" */
import { api, messageOf } from "../lib/api.js";
import { fill, find, h, iconButton, notice } from "../lib/dom.js";
import { count, integer } from "../lib/format.js";
import { photoAddress, sendPhotos } from "../lib/photos.js";
import { reporting } from "../lib/toast.js";
import { clearFile, handleDropZone } from "./drop-zone.js";

const SHOWN_AT_FIRST = 12;

const datasetId = find("#dataset").dataset.dataset ?? "";
const path = `/datasets/${datasetId}/photos`;

/** @param {Billboard[]} billboards */
export async function handlePhotos(billboards) {
  const ids = new Set(billboards.map(({ id }) => id));
  const [input, status] = [find("#photos-file", HTMLInputElement), find("#photos-status")];
  let mostShown = SHOWN_AT_FIRST;

  async function show() {
    /** @type {Photo[]} */
    const photos = (await api("GET", path)).photos.filter((/** @type {Photo} */ one) => ids.has(one.billboard_id));
    const showAll = reporting(() => {
      mostShown = Infinity;
      return show();
    });
    find("#photos-count").textContent = `${integer(photos.length)} of ${count(ids.size, "billboard")}`;
    fill(
      find("#photo-list"),
      ...photos.slice(0, mostShown).map((photo) => tile(photo, show)),
      photos.length > mostShown &&
        h("li", {}, h("button", { type: "button", class: "button", onclick: showAll }, "Show all")),
    );
  }

  handleDropZone(find("#dataset-photos .drop-zone"));
  input.addEventListener("change", async () => {
    const files = [...(input.files ?? [])];
    if (files.length === 0) return;
    input.disabled = true;
    fill(
      status,
      h("p", { class: "row" }, h("span", { class: "spinner" }), "Adding the photos. This may take a minute."),
    );
    try {
      fill(status, ...outcome(await sendPhotos(datasetId, files)));
    } catch (error) {
      fill(status, notice("bad", h("p", {}, messageOf(error))));
    }
    input.disabled = false;
    clearFile(input);
    await reporting(show)();
  });
  await show();
}

/**
 * @param {Photo} photo
 * @param {() => Promise<void>} refresh
 */
function tile(photo, refresh) {
  const id = photo.billboard_id;
  const remove = reporting(async () => {
    await api("DELETE", `${path}/${photo.id}`);
    await refresh();
  });
  const button = iconButton("trash", `Remove the photo of ${id}`, remove);
  button.classList.add("edits");
  return h(
    "li",
    {},
    h("img", { src: photoAddress(datasetId, photo), alt: `Billboard ${id}`, loading: "lazy" }),
    h("div", {}, h("span", { class: "truncate", title: id }, id), button),
  );
}

/** @param {PhotoReport} report */
function outcome({ kept, refused }) {
  const list = (/** @type {string} */ label, /** @type {string[][]} */ lines) =>
    h(
      "ul",
      { class: "plain-list photo-report", tabindex: 0, "aria-label": label },
      ...lines.map(([file, text]) => h("li", {}, h("b", {}, file), ` ${text}`)),
    );
  const added = kept.map(({ file, billboard_id }) => [file, `is for ${billboard_id}.`]);
  const why = refused.map(({ file, message }) => [`${file}:`, message]);
  return [
    kept.length > 0 && notice("good", h("p", {}, `Added ${count(kept.length, "photo")}.`), list("Added", added)),
    refused.length > 0 &&
      notice("warn", h("p", {}, `Not used: ${count(refused.length, "file")}.`), list("Not used", why)),
  ];
}
