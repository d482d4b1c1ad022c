// The server's settings.
import { api } from "./lib/api.js";
import { find, onClick } from "./lib/dom.js";
import { reporting } from "./lib/toast.js";

const form = find("#geocoder", HTMLFormElement);
const configure = reporting(async (/** @type {string} */ url) => {
  await api("PUT", "/settings/geocoder", { url });
  location.reload();
});

form.addEventListener("submit", (event) => {
  event.preventDefault();
  configure(find("#geocoder-url", HTMLInputElement).value);
});
onClick(form, "[data-turn-off]", () => configure(""));
