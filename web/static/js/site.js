// What every page needs: menus that open beside their button, and times on the reader's own clock.
import { findAll, onClick } from "./lib/dom.js";
import { localTime } from "./lib/format.js";

const GAP = 4;

document.addEventListener(
  "beforetoggle",
  ({ target: menu }) => {
    if (!(menu instanceof HTMLElement) || !menu.matches(".menu")) return;
    const button = document.querySelector(`[popovertarget="${menu.id}"]`)?.getBoundingClientRect();
    if (!button) return;
    const { clientWidth, clientHeight } = document.documentElement;
    const opensDown = button.top < clientHeight / 2;
    menu.style.top = opensDown ? `${button.bottom + GAP}px` : "auto";
    menu.style.bottom = opensDown ? "auto" : `${clientHeight - button.top + GAP}px`;
    menu.style.right = `${clientWidth - button.right}px`;
  },
  { capture: true },
);

onClick(document, ".menu:has(a, button)", (menu) => menu.hidePopover());

for (const time of findAll("time[data-local]")) {
  time.textContent = localTime(time.getAttribute("datetime") ?? "");
}
