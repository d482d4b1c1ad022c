// A file picker that also takes a dropped file.
import { find } from "../lib/dom.js";
import { figure } from "../lib/format.js";
import { toast } from "../lib/toast.js";

/** @param {number} bytes */
export function fileSize(bytes) {
  const units = ["bytes", "KB", "MB", "GB"];
  const step = Math.min(Math.floor(Math.log2(Math.max(bytes, 1)) / 10), units.length - 1);
  return `${figure(Math.round((bytes / 1024 ** step) * 10) / 10)} ${units[step]}`;
}

/**
 * Empties a picker, as if the user had.
 * @param {HTMLInputElement} input
 */
export function clearFile(input) {
  input.value = "";
  input.dispatchEvent(new Event("change"));
}

/** @param {HTMLElement} zone */
export function handleDropZone(zone) {
  const input = find("input", HTMLInputElement, zone);
  const show = () => {
    const file = input.files?.[0];
    zone.classList.toggle("filled", Boolean(file));
    find(".drop-zone-name", HTMLElement, zone).textContent = file?.name ?? "";
    find(".drop-zone-size", HTMLElement, zone).textContent = file ? fileSize(file.size) : "";
  };
  input.addEventListener("change", show);
  // A browser may put the file back when the user returns to the page.
  window.addEventListener("pageshow", show);
  find("button", HTMLElement, zone).addEventListener("click", () => {
    clearFile(input);
    input.focus();
  });

  zone.addEventListener("dragover", () => zone.classList.add("dragged-over"));
  zone.addEventListener("dragleave", () => zone.classList.remove("dragged-over"));
  zone.addEventListener("drop", ({ dataTransfer }) => {
    zone.classList.remove("dragged-over");
    if (!dataTransfer?.files.length || input.matches(":disabled")) return;
    if (dataTransfer.files.length > 1) {
      toast("Drop one file in each box. Join several files of one kind into one first.", { bad: true });
      return;
    }
    input.files = dataTransfer.files;
    input.dispatchEvent(new Event("change"));
  });
}

// Left to itself, the browser would leave the page to open a dropped file.
for (const type of ["dragover", "drop"]) window.addEventListener(type, (event) => event.preventDefault());
