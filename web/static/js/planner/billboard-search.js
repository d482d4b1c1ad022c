// Finding a billboard by name or identifier, which also reaches every billboard from the keyboard.
import { openDialog } from "../lib/dialog.js";
import { fill, find, h } from "../lib/dom.js";
import { count } from "../lib/format.js";
import { reveal } from "./billboard-card.js";
import { state } from "./store.js";

const MOST_LISTED = 8;

/** @param {L.Map} map */
export function startBillboardSearch(map) {
  find("#find-billboard").addEventListener("click", async () => {
    const id = await askForBillboard();
    if (id) reveal(map, id);
  });
}

function askForBillboard() {
  const input = h("input", { type: "search", placeholder: "Name or ID", "aria-label": "Name or ID of the billboard" });
  const found = h("p", { class: "hint", role: "status" });
  const list = h("div", { class: "search-results" });
  const search = () => {
    const words = input.value.toLowerCase().split(/\s+/);
    const matches = [...state.billboards.values()].filter(({ id, name }) => {
      const text = `${id} ${name}`.toLowerCase();
      return words.every((word) => text.includes(word));
    });
    found.textContent = count(matches.length, "billboard");
    // These submit the dialog's form, so Enter in the field takes the first.
    const choices = matches
      .slice(0, MOST_LISTED)
      .map(({ id, name }) =>
        h(
          "button",
          { class: "button quiet", value: id },
          h("span", { class: "truncate" }, name || id),
          h("span", { class: "hint" }, id),
        ),
      );
    fill(list, ...choices);
  };
  input.addEventListener("input", search);
  search();
  return openDialog({ title: "Find a billboard", body: [input, found, list], choices: [] });
}
