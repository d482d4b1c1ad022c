// The inventory's rows. Only those in view are in the page, so twenty thousand scroll as smoothly as twenty.
/** @import { Column } from "./columns.js" */
/** @import { Mark } from "./store.js" */
import { find, h, refill } from "../lib/dom.js";
import { state, update } from "./store.js";

/** As in planner-inventory.css. */
const ROW_PIXELS = 28;
const SPARE_ROWS = 6;

export class InventoryRows {
  /** @type {Mark[]} */
  rows = [];
  /** @type {Set<string>} the identifiers of the ticked billboards */
  ticked = new Set();
  /** @type {Column[]} */
  #columns = [];
  #scroller = find("#inventory-scroller");
  #body = find("#inventory-rows");
  #drawnFrom = -1;
  #lastTicked = 0;
  #onTick;

  /** @param {() => void} onTick */
  constructor(onTick) {
    this.#onTick = onTick;
    this.#scroller.addEventListener("scroll", () => this.#firstInView() === this.#drawnFrom || this.draw());
    new ResizeObserver(() => this.draw()).observe(this.#scroller);
    this.#body.addEventListener("pointerleave", () => update({ pointed: null }));
  }

  /**
   * @param {Mark[]} rows
   * @param {Column[]} columns
   */
  show(rows, columns) {
    this.rows = rows;
    this.#columns = columns;
    // What is out of sight must not be locked in or ruled out by a button.
    if (this.ticked.size) this.ticked = new Set(rows.map(({ id }) => id).filter((id) => this.ticked.has(id)));
    this.#body.parentElement?.setAttribute("aria-rowcount", String(rows.length + 2));
    this.draw();
  }

  /** @param {Mark | null} mark */
  scrollTo(mark) {
    const index = mark ? this.rows.indexOf(mark) : -1;
    const room = this.#scroller.clientHeight - find("#inventory-head").offsetHeight - ROW_PIXELS;
    const top = index * ROW_PIXELS;
    const { scrollTop } = this.#scroller;
    if (index >= 0 && (top < scrollTop || top > scrollTop + room)) this.#scroller.scrollTop = top - room / 2;
    this.draw();
  }

  draw() {
    const inView = Math.ceil(this.#scroller.clientHeight / ROW_PIXELS);
    this.#drawnFrom = this.#firstInView();
    const to = Math.min(this.rows.length, this.#drawnFrom + inView + SPARE_ROWS);
    const from = Math.max(0, to - inView - 2 * SPARE_ROWS);
    const drawn = this.rows.slice(from, to).map((mark, offset) => this.#row(mark, from + offset));
    refill(this.#body, spacer(from), ...drawn, spacer(this.rows.length - to));
  }

  #firstInView() {
    return Math.floor(this.#scroller.scrollTop / ROW_PIXELS);
  }

  /**
   * @param {Mark} mark
   * @param {number} index
   */
  #row(mark, index) {
    const [title, ...others] = this.#columns;
    const name = title.text(mark);
    const box = h("input", {
      type: "checkbox",
      id: `inventory-tick-${index}`,
      checked: this.ticked.has(mark.id),
      "aria-label": `Select ${name}`,
    });
    box.addEventListener("click", (event) => this.#tick(index, box.checked, event.shiftKey));
    const link = { type: "button", class: "link-button", id: `inventory-show-${index}`, "data-show": mark.id };
    return h(
      "tr",
      {
        class: mark === state.selected && "current",
        "aria-rowindex": index + 3,
        onpointerenter: () => update({ pointed: mark }),
      },
      h("td", {}, box),
      h("th", { scope: "row", title: name }, h("button", link, name)),
      ...others.map(({ text, number }) => h("td", { class: number && "number", title: text(mark) }, text(mark))),
    );
  }

  /**
   * @param {number} index
   * @param {boolean} on
   * @param {boolean} extend to all the rows since the last one ticked
   */
  #tick(index, on, extend) {
    const other = extend ? this.#lastTicked : index;
    for (const { id } of this.rows.slice(Math.min(index, other), Math.max(index, other) + 1)) {
      if (on) this.ticked.add(id);
      else this.ticked.delete(id);
    }
    this.#lastTicked = index;
    if (extend) this.draw();
    this.#onTick();
  }
}

/** @param {number} rows that it stands in for */
function spacer(rows) {
  const element = h("tr", { "aria-hidden": "true", class: "spacer" });
  element.style.height = `${rows * ROW_PIXELS}px`;
  return element;
}
