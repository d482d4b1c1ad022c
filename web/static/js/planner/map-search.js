// The map's search box. Billboards, stores and zones are found as one types, and an address only when asked for.
/** @import { Match, Point } from "../lib/addresses.js" */
import { addressCredit, canLookUp, searchAddress, ZOOMS } from "../lib/addresses.js";
import { isAbort, latestOnly, messageOf } from "../lib/api.js";
import { fill, find, h, token } from "../lib/dom.js";
import { boundsOf, fitTo } from "../lib/map.js";
import { cornersOf } from "../lib/zone-layer.js";
import { reveal } from "./billboard-card.js";
import { state, update } from "./store.js";
import { addStore } from "./stores.js";

/** @typedef {{kind: string, label: string, go: () => unknown, staysOpen?: boolean}} Option */

const MOST_OF_A_KIND = 5;
const NOTHING_FOUND = "No billboard, store or zone matches. This server does not look up addresses.";

const input = find("#map-search", HTMLInputElement);
const [popup, list, note] = [find("#map-search-popup"), find("#map-search-options"), find("#map-search-note")];
const nextSignal = latestOnly();

/** @type {Option[]} */
let options = [];
let active = 0;
/** @type {WeakMap<object, string>} what each billboard is found by */
const texts = new WeakMap();

/** @param {string} text */
function plain(text) {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

/** @param {L.Map} map */
export function startMapSearch(map) {
  if (!canLookUp) input.placeholder = "Billboard, store or zone";
  const search = () => {
    nextSignal();
    const text = input.value.trim();
    if (!text) return close();
    const found = ownOptions(map, plain(text).split(/\s+/));
    const lookUp = { kind: "Address", label: `Look up “${text}”`, go: () => findAddress(map, text), staysOpen: true };
    if (canLookUp) found.push(lookUp);
    show(found, found.length === 0 ? NOTHING_FOUND : "");
  };
  input.addEventListener("input", search);
  input.addEventListener("focus", search);
  input.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: options.length - 1 }[event.key];
    if (event.key === "Escape" && !popup.hidden) close();
    else if (popup.hidden && (step !== undefined || event.key === "Enter")) search();
    else if (event.key === "Enter") take(options[active]);
    else if (step !== undefined) activate((active + step) % options.length);
    else return;
    event.preventDefault();
    event.stopPropagation();
  });
  input.addEventListener("blur", close);
  // The focus stays in the field.
  popup.addEventListener("mousedown", (event) => event.preventDefault());
}

/**
 * @param {L.Map} map
 * @param {string[]} words
 * @returns {Option[]}
 */
function ownOptions(map, words) {
  const fits = (/** @type {string} */ text) => words.every((word) => text.includes(word));
  const billboards = [...state.billboards.values()].filter((mark) => {
    if (!texts.has(mark)) texts.set(mark, plain([mark.id, mark.name, mark.vendor, mark.address].join(" ")));
    return fits(texts.get(mark) ?? "");
  });
  // 12 comes before 112.
  const numbered = billboards.filter(({ id, vendor_unit }) => words.includes((vendor_unit || id).toLowerCase()));
  const byKind = [
    state.zones
      .filter(({ properties }) => fits(plain(properties.name ?? "")))
      .map((zone) => ({ kind: "Zone", label: zone.properties.name ?? "", go: () => goToZone(map, zone) })),
    state.inputs.places
      .filter(({ name = "" }) => fits(plain(name)))
      .map((store) => ({ kind: "Store", label: store.name ?? "", go: () => mark(map, store, 16, store.name ?? "") })),
    [...new Set([...numbered, ...billboards.slice(0, MOST_OF_A_KIND)])].map(({ id, name }) => ({
      kind: "Billboard",
      label: [id, name].filter(Boolean).join(" · "),
      go: () => reveal(map, id),
    })),
  ];
  if (numbered.length > 0) byKind.reverse();
  return byKind.flatMap((found) => found.slice(0, MOST_OF_A_KIND));
}

/**
 * @param {L.Map} map
 * @param {import("./store.js").Zone} zone
 */
function goToZone(map, zone) {
  fitTo(map, boundsOf(cornersOf([zone])));
  update({ highlighted: zone.key });
}

/**
 * Goes to a place, and rings it until its label is closed.
 * @param {L.Map} map
 * @param {Point} point
 * @param {number} zoom
 * @param {import("../lib/dom.js").Child[]} label
 */
function mark(map, { lat, lon }, zoom, ...label) {
  map.setView([lat, lon], zoom, { animate: false });
  const style = { interactive: false, pmIgnore: true, radius: 11, color: token("ink"), weight: 2, fill: false };
  const ring = L.circleMarker([lat, lon], style).addTo(map);
  L.popup({ offset: [0, -6] })
    .setLatLng([lat, lon])
    .setContent(h("div", { class: "map-popup" }, ...label))
    .on("remove", () => ring.remove())
    .openOn(map);
}

/**
 * @param {L.Map} map
 * @param {string} text
 */
async function findAddress(map, text) {
  show([], "Looking it up…");
  /** @param {Match} match */
  const option = (match) => {
    const onclick = () => {
      map.closePopup();
      addStore(match);
    };
    const button = h("button", { type: "button", class: "button small edits", onclick }, "Add a store here");
    const go = () => mark(map, match, ZOOMS[match.precision], h("p", {}, match.name), button, addressCredit());
    return { kind: "Address", label: match.name, go };
  };
  try {
    const matches = await searchAddress(text, map.getCenter(), nextSignal());
    show(matches.map(option), matches.length > 0 ? addressCredit() : "No address was found. Try adding the city.");
  } catch (error) {
    if (!isAbort(error)) show([], messageOf(error));
  }
}

/**
 * @param {Option[]} found
 * @param {string | HTMLElement} remark
 */
function show(found, remark) {
  options = found;
  const row = (/** @type {Option} */ option, /** @type {number} */ index) =>
    h(
      "li",
      { id: `map-search-${index}`, role: "option", onclick: () => take(option) },
      h("span", {}, option.label),
      h("span", { class: "hint" }, option.kind),
    );
  fill(list, ...options.map(row));
  fill(note, remark);
  popup.hidden = false;
  list.hidden = options.length === 0;
  input.ariaExpanded = String(!list.hidden);
  activate(0);
}

/** @param {number} index */
function activate(index) {
  active = index;
  for (const [at, row] of [...list.children].entries()) row.ariaSelected = String(at === index);
  const row = list.children[index];
  if (row) input.setAttribute("aria-activedescendant", row.id);
  else input.removeAttribute("aria-activedescendant");
  row?.scrollIntoView({ block: "nearest" });
}

/** @param {Option | undefined} option */
function take(option) {
  if (option && !option.staysOpen) close();
  option?.go();
}

function close() {
  nextSignal();
  popup.hidden = true;
  input.ariaExpanded = "false";
  input.removeAttribute("aria-activedescendant");
}
