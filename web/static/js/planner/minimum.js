// The pair of controls that sets a minimum: a number, and what it counts.
/** @import { Demand } from "./zones.js" */
import { h } from "../lib/dom.js";
import { figure, limit } from "../lib/format.js";
import { editable, parseNumber } from "../lib/numbers.js";
import { complaint, KINDS } from "./number-field.js";
import { currentUnit, unitName } from "./store.js";

const AMOUNT = {
  parse: parseNumber,
  accepts: (/** @type {number} */ value) => value >= 0,
  advice: "Enter a number, such as 5,000.",
  optional: true,
};
const SHARE = { ...KINDS.share, optional: true };

/**
 * Returns the unit that a minimum was set in, if the plan has come to count another, and otherwise "".
 * @param {Demand} demand
 */
export function earlierUnit({ min_influence, min_unit }) {
  return min_influence && min_unit && min_unit !== currentUnit() ? min_unit : "";
}

/**
 * Returns the same minimum as another kind. One in an earlier unit cannot be converted, and is cleared.
 * @param {string} kind
 * @param {Demand} demand
 * @param {number} most that the zone can reach
 * @returns {Demand | null} null when it is more than the zone can reach
 */
export function asKind(kind, demand, most) {
  const { min_influence = 0, min_share = 0 } = earlierUnit(demand) ? {} : demand;
  if (kind === "exclude") return { exclude: true };
  if (kind === "share") {
    if (min_influence > most) return null;
    return { min_share: min_influence && Number((min_influence / most).toPrecision(6)) };
  }
  const plain = (/** @type {string} */ text) => Number(text.replaceAll(",", ""));
  // Rounding must not take a minimum past the most.
  return { min_influence: Math.min(plain(figure(min_share * most)), plain(limit(most))) || undefined };
}

export class MinimumControls {
  value = h("input", { class: "zone-minimum number", inputmode: "decimal", placeholder: "0" });
  #unit = h("option", { value: "count" });
  #earlier = h("option", { value: "earlier" });
  kind = h("select", { class: "zone-kind" }, this.#unit, h("option", { value: "share" }, "% of max"));

  /** @param {boolean} canExclude */
  constructor(canExclude) {
    if (canExclude) this.kind.append(h("option", { value: "exclude" }, "Keep out"));
    this.kind.title = "“% of max” is a share of the most that the zone’s billboards could reach";
  }

  /** @param {string} subject such as a zone's name */
  label(subject) {
    this.value.setAttribute("aria-label", `Minimum for ${subject}`);
    this.kind.setAttribute("aria-label", `Kind of minimum for ${subject}`);
    this.#unit.textContent = unitName(currentUnit());
  }

  /** @param {Demand} demand */
  show(demand) {
    const { min_influence, min_share, exclude } = demand;
    const earlier = earlierUnit(demand);
    this.#earlier.remove();
    this.#earlier.dataset.unit = earlier;
    this.#earlier.textContent = unitName(earlier);
    if (earlier) this.kind.append(this.#earlier);
    this.kind.value = exclude ? "exclude" : earlier ? "earlier" : min_share == null ? "count" : "share";
    // Disabled, it could not take the focus that opens its row.
    this.value.readOnly = Boolean(exclude);
    this.value.placeholder = exclude ? "" : "0";
    this.value.value = editable((min_share == null ? min_influence : 100 * min_share) || null);
    this.value.removeAttribute("aria-invalid");
  }

  /** A number that is typed now is in the unit that the plan counts now. */
  useCurrentUnit() {
    if (this.kind.value === "earlier") this.kind.value = "count";
  }

  /** @returns {Demand | null} null when the number cannot be used, and advice says why */
  read() {
    if (this.kind.value === "exclude") return { exclude: true };
    if (this.advice) return null;
    const text = this.value.value.trim();
    if (this.kind.value === "share") return { min_share: text ? SHARE.parse(text) : 0 };
    const min_unit = this.kind.value === "earlier" ? this.#earlier.dataset.unit : undefined;
    return { min_influence: text ? AMOUNT.parse(text) : undefined, min_unit };
  }

  get advice() {
    return complaint(this.kind.value === "share" ? SHARE : AMOUNT, this.value.value);
  }
}
