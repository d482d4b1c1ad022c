// A file picker that also takes dropped files.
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

/** @param {File[]} files */
function fileList(files) {
  const list = new DataTransfer();
  for (const file of files) list.items.add(file);
  return list.files;
}

/** @param {HTMLElement} zone */
export function handleDropZone(zone) {
  const input = find("input", HTMLInputElement, zone);
  /** @type {File[]} */
  let held = [];
  const show = () => {
    // Vendors' files lie in different folders, so a second choice adds to the first.
    const chosen = [...(input.files ?? [])];
    const isChosenAgain = (/** @type {File} */ file) =>
      chosen.some(({ name, size }) => name === file.name && size === file.size);
    const kept = input.multiple && chosen.length > 0 ? held.filter((file) => !isChosenAgain(file)) : [];
    held = [...kept, ...chosen];
    if (kept.length > 0) input.files = fileList(held);
    const size = fileSize(held.reduce((total, file) => total + file.size, 0));
    zone.classList.toggle("filled", held.length > 0);
    find(".drop-zone-name", HTMLElement, zone).textContent = held.map((file) => file.name).join(", ");
    find(".drop-zone-size", HTMLElement, zone).textContent = input.multiple
      ? `${size} · drop or click to add more`
      : size;
  };
  // A picker that is closed with nothing chosen empties its input.
  input.addEventListener("cancel", () => {
    input.files = fileList(held);
  });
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
    if (dataTransfer.files.length > 1 && !input.multiple) {
      toast("Drop one audience file. If it comes in several parts, zip them together first.", { bad: true });
      return;
    }
    input.files = dataTransfer.files;
    input.dispatchEvent(new Event("change"));
  });
}

// Left to itself, the browser would leave the page to open a dropped file.
for (const type of ["dragover", "drop"]) window.addEventListener(type, (event) => event.preventDefault());
