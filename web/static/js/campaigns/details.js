// The dialog for the advertiser, the campaign, the agency's logo and the notes.
import { api, messageOf } from "../lib/api.js";
import { find } from "../lib/dom.js";
import { shown } from "./bar.js";
import { isRefusal } from "./change.js";

/** Sharp in print, and small enough for the server's limit even when it is a photograph. */
const LOGO = { width: 540, height: 200 };

const CLASH =
  "Someone else has changed this campaign meanwhile, so nothing was saved. Save again to put these details in place of any of theirs, or reload the page to see those.";

const dialog = document.querySelector("#details");
if (dialog instanceof HTMLDialogElement) startDetails(dialog);

/** @param {HTMLDialogElement} dialog */
function startDetails(dialog) {
  const form = find("form", HTMLFormElement, dialog);
  const logo = find("[name=logo]", HTMLInputElement, form);
  const picker = find("#logo-file", HTMLInputElement);
  const problem = find(".field-error", HTMLElement, form);
  const remove = find("#remove-logo");
  const savedLogo = logo.value;
  let revision = Number(shown.revision);
  let reading = Promise.resolve();

  /** @param {string} dataURL "" for none */
  const showLogo = (dataURL) => {
    const preview = find("img", HTMLImageElement, form);
    logo.value = dataURL;
    if (dataURL) preview.src = dataURL;
    preview.hidden = !dataURL;
    remove.hidden = !dataURL;
    problem.textContent = "";
  };

  find("#edit-details").addEventListener("click", () => {
    form.reset();
    showLogo(savedLogo);
    revision = Number(shown.revision);
    dialog.showModal();
  });
  find("#cancel-details").addEventListener("click", () => dialog.close());

  picker.addEventListener("change", () => {
    const file = picker.files?.[0];
    if (!file) return;
    reading = asPNG(file).then(showLogo, () => {
      picker.value = "";
      problem.textContent = `“${file.name}” is not a picture that this browser can read. Choose a PNG or a JPEG.`;
    });
  });

  remove.addEventListener("click", () => {
    picker.value = "";
    picker.focus();
    showLogo("");
  });

  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    await reading;
    try {
      await api("PUT", `/plans/${form.dataset.plan}/proposal`, { ...Object.fromEntries(new FormData(form)), revision });
      location.reload();
    } catch (error) {
      if (isRefusal(error, "campaign_changed")) ({ revision } = await api("GET", `/campaigns/${shown.campaign}`));
      problem.textContent = isRefusal(error, "campaign_changed") ? CLASH : messageOf(error);
    }
  });
}

/**
 * Redraws a picture of any kind and size as a small PNG. Shown as an image, an SVG runs no script.
 * @param {File} file
 */
async function asPNG(file) {
  const picture = new Image();
  picture.src = await new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result));
    reader.onerror = reject;
    reader.readAsDataURL(file);
  });
  await picture.decode();
  const largest = file.type === "image/svg+xml" ? Number.POSITIVE_INFINITY : 1;
  const scale = Math.min(LOGO.width / picture.width, LOGO.height / picture.height, largest);
  const canvas = document.createElement("canvas");
  canvas.width = Math.ceil(picture.width * scale);
  canvas.height = Math.ceil(picture.height * scale);
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  pen.imageSmoothingQuality = "high";
  pen.drawImage(picture, 0, 0, canvas.width, canvas.height);
  return canvas.toDataURL("image/png");
}
