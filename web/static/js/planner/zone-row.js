// One zone's row. It shows only its minimum until it is opened, and is updated in place, so that typing is never interrupted.
/** @import { ZonePreview } from "../lib/types.js" */
/** @import { Demand } from "./zones.js" */
/** @import { Zone } from "./store.js" */
import { find, h, iconButton } from "../lib/dom.js";
import { count, integer, limit } from "../lib/format.js";
import { toast } from "../lib/toast.js";
import { offerUndo } from "./history.js";
import { asKind, earlierUnit, MinimumControls } from "./minimum.js";
import { amount, currentUnit, state, unitName, update } from "./store.js";
import { numbersText } from "./zone-numbers.js";
import { changeZone, setZones, withDemand } from "./zones.js";

export class ZoneRow {
  #zone;
  #unit = currentUnit();
  /** The minimum from before this round of typing. */
  #settled = /** @type {Demand} */ ({});
  #title = h("b", { class: "truncate when-closed" });
  #kindName = h("span", { class: "hint truncate when-closed" });
  #name = h("input", { class: "zone-name when-open", "aria-label": "Zone name", maxlength: 200 });
  #minimum = new MinimumControls(true);
  #holds = h("span", { class: "zone-holds when-open" });
  #reach = h("span", { class: "zone-reach" });
  #numbers = h("p", { class: "hint zone-numbers" });
  #note = h("p", { class: "hint zone-note" });
  #edit = iconButton("edit", "", () => update({ editing: state.editing === this.#zone.key ? null : this.#zone.key }));
  #delete = iconButton("trash", "", () => this.#remove());
  /** Set while a keystroke in this row is being stored, when the row must not rewrite what was typed. */
  #typing = false;

  /** @param {Zone} zone */
  constructor(zone) {
    this.#zone = zone;
    const { value, kind } = this.#minimum;
    const facts = h("p", { class: "hint" }, this.#holds, " ", this.#reach);
    const foot = h("div", { class: "zone-foot" }, facts, this.#edit, this.#delete);
    this.element = h(
      "li",
      { class: "zone" },
      this.#title,
      this.#name,
      value,
      this.#kindName,
      kind,
      foot,
      this.#numbers,
      this.#note,
    );
    kind.classList.add("when-open");
    this.#edit.classList.add("zone-edit", "when-open");
    this.#delete.classList.add("zone-delete", "when-open");
    this.#note.id = `zone-note-${zone.key}`;
    value.setAttribute("aria-describedby", this.#note.id);

    this.#name.addEventListener("input", () => this.#type(() => this.#rename()));
    this.#name.addEventListener("change", () => this.#showFields());
    this.#name.addEventListener("keydown", (event) => {
      if (event.key !== "Enter") return;
      event.preventDefault();
      value.focus();
    });
    value.addEventListener("input", () => this.#type(() => this.#setMinimum()));
    value.addEventListener("change", () => (this.#minimum.read() ? this.#settle() : this.#complain()));
    kind.addEventListener("change", () => this.#changeKind());
    for (const event of ["click", "focusin"]) {
      this.element.addEventListener(event, () => update({ openZone: zone.key }));
    }
    for (const event of ["pointerenter", "focusin"]) {
      this.element.addEventListener(event, () => update({ highlighted: zone.key }));
    }
    for (const event of ["pointerleave", "focusout"]) {
      // Removing a focused row fires these in the middle of an update.
      this.element.addEventListener(event, () => queueMicrotask(() => this.#unhighlight()));
    }
    this.#showFields();
  }

  /** @param {Zone} zone */
  show(zone) {
    const unit = currentUnit();
    const changed = zone.properties !== this.#zone.properties || unit !== this.#unit;
    this.#zone = zone;
    this.#unit = unit;
    if (changed && !this.#typing) this.#showFields();
    const { name } = zone.properties;
    this.#minimum.label(name);
    this.#name.title = name;
    this.#title.textContent = name;
    this.#kindName.textContent = this.#minimum.kind.selectedOptions[0].text;
    this.element.classList.toggle("open", state.openZone === zone.key || state.zones.length === 1);
    this.#numbers.textContent = numbersText(zone, this.element.classList.contains("open"));
    label(this.#edit, `Edit the shape of ${name}`);
    label(this.#delete, `Delete ${name}`);
    this.#edit.setAttribute("aria-pressed", String(state.editing === zone.key));
    const preview = state.previews.get(zone.key);
    this.#holds.textContent = preview ? holdings(zone, preview) : "";
    this.#reach.textContent = preview ? reachOf(zone, preview, unit) : "Not counted yet";
    const earlier = earlierUnit(zone.properties);
    if (earlier && this.#minimum.read()) {
      this.#minimum.value.setAttribute("aria-invalid", "true");
      this.#setNote(
        `This minimum is in ${unitName(earlier)}, and the plan now counts ${unitName(unit)}. Type a new one.`,
        true,
      );
    }
    if (this.#minimum.value.hasAttribute("aria-invalid")) return;
    const [note, isProblem] = preview && unit ? noteOn(zone, preview, unit) : ["", false];
    this.#setNote(note, isProblem);
  }

  focusName() {
    this.#name.focus();
    this.#name.select();
  }

  #unhighlight() {
    const inUse = this.element.matches(":hover, :focus-within");
    if (!inUse && state.highlighted === this.#zone.key) update({ highlighted: null });
  }

  /** @param {() => void} store */
  #type(store) {
    this.#typing = true;
    store();
    this.#typing = false;
  }

  #showFields() {
    this.#name.value = this.#zone.properties.name;
    const { min_influence, min_unit, min_share, exclude } = this.#zone.properties;
    this.#settled = { min_influence, min_unit, min_share, exclude };
    this.#minimum.show(this.#settled);
  }

  #settle() {
    this.#showFields();
    this.show(this.#zone);
  }

  #rename() {
    const name = this.#name.value.trim();
    const { key } = this.#zone;
    if (name) changeZone(key, (zone) => ({ ...zone, properties: { ...zone.properties, name } }));
  }

  #setMinimum() {
    this.#minimum.useCurrentUnit();
    const demand = this.#minimum.read();
    const { key } = this.#zone;
    if (!demand) return;
    this.#minimum.value.removeAttribute("aria-invalid");
    changeZone(key, (zone) => withDemand(zone, demand));
  }

  #changeKind() {
    const { key, properties } = this.#zone;
    const demand = asKind(this.#minimum.kind.value, properties, state.previews.get(key)?.max_influence ?? 0);
    if (demand) return changeZone(key, (zone) => withDemand(zone, demand));
    this.#settle();
    toast("That minimum is no share of what this zone can reach. Lower it or clear it first.", { bad: true });
  }

  /** On the way to "80.000" the field held 80, which nobody meant, so the minimum goes back to what it was. */
  #complain() {
    const { key } = this.#zone;
    this.#type(() => changeZone(key, (zone) => withDemand(zone, this.#settled)));
    this.#minimum.value.setAttribute("aria-invalid", "true");
    this.#setNote(this.#minimum.advice, true);
  }

  /**
   * @param {string} text
   * @param {boolean} isProblem
   */
  #setNote(text, isProblem) {
    this.#note.textContent = text;
    this.#note.hidden = !text;
    this.#note.classList.toggle("field-error", isProblem);
  }

  #remove() {
    setZones(state.zones.filter(({ key }) => key !== this.#zone.key));
    find("#undo").focus({ preventScroll: true });
    offerUndo(`Deleted “${this.#zone.properties.name}”.`);
  }
}

/**
 * @param {HTMLElement} button
 * @param {string} text
 */
function label(button, text) {
  button.title = text;
  button.setAttribute("aria-label", text);
}

/**
 * @param {Zone} zone
 * @param {ZonePreview} preview
 */
function holdings({ properties }, { billboards, available }) {
  const all = count(billboards, "billboard");
  return available < billboards && !properties.exclude ? `${integer(available)} of ${all}` : all;
}

/**
 * @param {Zone} zone
 * @param {ZonePreview} preview
 * @param {string} unit
 */
function reachOf({ properties }, { available, max_influence }, unit) {
  if (properties.exclude) return "Nothing is bought here";
  if (available === 0) return "Nothing to buy here";
  return unit ? `Up to ${amount(max_influence, unit, limit)}` : "";
}

/**
 * @param {Zone} zone
 * @param {ZonePreview} preview
 * @param {string} unit
 * @returns {[text: string, isProblem: boolean]}
 */
function noteOn({ properties: { min_influence = 0, min_share } }, { max_influence }, unit) {
  if (min_share && max_influence === 0) return ["A share of nothing is no minimum.", true];
  if (min_share) return [`A minimum of ${amount(min_share * max_influence, unit)}`, false];
  if (min_influence > max_influence * (1 + 1e-9))
    return [`No budget gives more than ${limit(max_influence)} here.`, true];
  return ["", false];
}
