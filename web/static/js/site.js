// What every page needs: buttons that act once, menus that open beside theirs, and times on the reader's own clock.
import { findAll, onClick } from "./lib/dom.js";
import { localDate, localTime } from "./lib/format.js";
import { pressOnce } from "./lib/presses.js";

const GAP = 4;
/** Nearer the left edge than this, a menu that opened to the left could be cut off. */
const MENU_WIDTH = 200;

document.addEventListener("click", pressOnce, { capture: true });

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
    const opensRight = button.right < MENU_WIDTH;
    menu.style.left = opensRight ? `${button.left}px` : "auto";
    menu.style.right = opensRight ? "auto" : `${clientWidth - button.right}px`;
  },
  { capture: true },
);

onClick(document, ".menu:has(a, button)", (menu) => menu.hidePopover());

for (const time of findAll("time[data-local]")) {
  const write = time.dataset.local === "date" ? localDate : localTime;
  time.textContent = write(time.getAttribute("datetime") ?? "");
}
