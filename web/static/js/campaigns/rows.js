// What the lists of campaigns and of versions share: the actions in a row's menu, and ticking rows to compare them.
import { find, onClick } from "../lib/dom.js";
import { reporting } from "../lib/toast.js";

const MOST_COMPARED = 4;

/** @param {Record<string, (row: DOMStringMap) => Promise<unknown>>} actions each answers whether the list has changed */
export function startRows(actions) {
  onClick(
    document,
    "tr [data-action]",
    reporting(async (button) => {
      if (await actions[button.dataset.action ?? ""](button.closest("tr")?.dataset ?? {})) location.reload();
    }),
  );
  onTicks(() => {
    const { length } = ticked();
    for (const box of ticks()) box.disabled = !box.checked && length >= MOST_COMPARED;
    const compare = find("#compare", HTMLButtonElement);
    compare.disabled = length < 2;
    compare.textContent = length < 2 ? "Compare" : `Compare ${length} plans`;
  });
}

/** @param {() => void} show */
export function onTicks(show) {
  document.addEventListener("change", show);
  window.addEventListener("pageshow", show);
}

function ticks() {
  return [...document.querySelectorAll("input")].filter((input) => input.name === "plan");
}

export function ticked() {
  return ticks().filter((box) => box.checked);
}
