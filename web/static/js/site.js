// What every page needs: menus that open beside their button, and times on the reader's own clock.
import { findAll, onClick } from "./lib/dom.js";
import { localTime } from "./lib/format.js";

const GAP = 4;

document.addEventListener(
  "toggle",
  ({ target: menu }) => {
    if (!(menu instanceof HTMLElement) || !menu.matches(".menu:popover-open")) return;
    const button = document.querySelector(`[popovertarget="${menu.id}"]`)?.getBoundingClientRect();
    if (!button) return;
    const fitsBelow = button.bottom + menu.offsetHeight + GAP < window.innerHeight;
    menu.style.top = `${fitsBelow ? button.bottom + GAP : button.top - menu.offsetHeight - GAP}px`;
    menu.style.left = `${Math.max(GAP, button.right - menu.offsetWidth)}px`;
  },
  { capture: true },
);

onClick(document, ".menu:has(a, button)", (menu) => menu.hidePopover());

for (const time of findAll("time[data-local]")) {
  time.textContent = localTime(time.getAttribute("datetime") ?? "");
}
