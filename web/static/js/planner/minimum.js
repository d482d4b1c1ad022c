// The pair of controls that sets a minimum: a number, and what it counts.
/** @import { Demand } from "./zones.js" */
import { h } from "../lib/dom.js";
import { editable, parseNumber } from "../lib/format.js";

export class MinimumControls {
  value = h("input", { class: "zone-minimum number", inputmode: "decimal", placeholder: "Minimum" });
  #unit = h("option", { value: "count" });
  kind = h("select", { class: "zone-kind" }, this.#unit, h("option", { value: "share" }, "% of most"));

  /** @param {boolean} canExclude */
  constructor(canExclude) {
    if (canExclude) this.kind.append(h("option", { value: "exclude" }, "Keep out"));
  }

  /**
   * @param {string} subject such as a zone's name
   * @param {string} unit
   */
  label(subject, unit) {
    this.value.setAttribute("aria-label", `Minimum for ${subject}`);
    this.kind.setAttribute("aria-label", `Kind of minimum for ${subject}`);
    this.#unit.textContent = unit || "people";
  }

  /** @param {Demand} demand */
  show({ min_influence, min_share, exclude }) {
    this.kind.value = exclude ? "exclude" : min_share == null ? "count" : "share";
    this.value.disabled = Boolean(exclude);
    this.value.placeholder = exclude ? "" : "Minimum";
    this.value.value = editable((min_share == null ? min_influence : 100 * min_share) || null);
    this.value.removeAttribute("aria-invalid");
  }

  /** @returns {Demand | null} null when the number cannot be used, and advice says why */
  read() {
    if (this.kind.value === "exclude") return { exclude: true };
    const text = this.value.value.trim();
    if (this.kind.value === "count") {
      const number = text ? parseNumber(text) : undefined;
      return number === undefined || number >= 0 ? { min_influence: number } : null;
    }
    const percent = text ? parseNumber(text.replace(/%$/, "")) : 0;
    return percent >= 0 && percent <= 100 ? { min_share: percent / 100 } : null;
  }

  get advice() {
    return this.kind.value === "share" ? "Enter a share from 0 to 100." : "Enter a number, such as 5,000.";
  }
}
