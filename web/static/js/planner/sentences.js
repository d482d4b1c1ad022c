// The rules, filters and terms that the page offers, as sentences with blanks, and words for those that only the API can write.
/** @import { Rule, Selector, VendorTerms } from "../lib/types.js" */
import { distance, figure, integer, list, METRES_IN, money } from "../lib/format.js";
import { canonical } from "./request.js";

/** @typedef {Record<string, any>} Blanks */
/** @typedef {{blank: string, label: string, kind: "share" | "money" | "distance" | "nearDistance" | "count" | "zone" | "vendor" | "seller" | "billing"}} Blank */

/**
 * @template Subject
 * @typedef {object} Sentence
 * @property {string} title in the list to pick from
 * @property {(string | Blank)[]} parts
 * @property {"stores" | "zones" | "vendors" | "people"} [needs]
 * @property {(brief: {budget: number, zone: string, vendor: string, inMiles: boolean}) => Blanks} start
 * @property {(blanks: Blanks) => Subject} write
 * @property {(subject: Subject) => Blanks} read which may give nonsense: see fit
 */

/** @type {Blank} */
const SHARE = { blank: "share", kind: "share", label: "Share of the budget" };
/** @type {Blank} */
const FROM_A_STORE = { blank: "metres", kind: "distance", label: "Distance from a store" };
/** @type {Blank} */
const FEWEST = { blank: "least", kind: "count", label: "Fewest billboards" };
/** @type {Blank} */
const ZONE = { blank: "zone", kind: "zone", label: "Zone" };

/**
 * Returns a round amount near a share of the budget.
 * @param {number} budget
 * @param {number} share
 */
function roundPart(budget, share) {
  return Math.max(1, Math.round(Number(((budget || 50_000) * share).toPrecision(1))));
}

/** @type {Sentence<Rule>[]} */
export const RULES = [
  {
    title: "No vendor over __%",
    parts: ["No vendor over", SHARE, "of the budget"],
    needs: "vendors",
    start: () => ({ share: 0.4 }),
    write: ({ share }) => ({ each: "vendor", measure: "spend", max_share: share }),
    read: (rule) => ({ share: rule.max_share }),
  },
  {
    title: "At least __% near the stores",
    parts: ["At least", SHARE, "of the budget within", FROM_A_STORE, "of a store"],
    needs: "stores",
    start: ({ inMiles }) => ({ share: 0.5, metres: inMiles ? METRES_IN.mi / 4 : 500 }),
    write: ({ share, metres }) => ({
      where: [{ near_places: true, within_m: metres }],
      measure: "spend",
      min_share: share,
    }),
    read: (rule) => ({ share: rule.min_share, metres: rule.where?.[0]?.within_m }),
  },
  {
    title: "At least __% in a zone",
    parts: ["At least", SHARE, "of the budget in", ZONE],
    needs: "zones",
    start: ({ zone }) => ({ share: 0.25, zone }),
    write: ({ share, zone }) => ({ where: [{ zone }], measure: "spend", min_share: share }),
    read: (rule) => ({ share: rule.min_share, zone: rule.where?.[0]?.zone }),
  },
  {
    title: "At least __ billboards in a zone",
    parts: ["At least", FEWEST, "billboards in", ZONE],
    needs: "zones",
    start: ({ zone }) => ({ least: 3, zone }),
    write: ({ least, zone }) => ({ where: [{ zone }], measure: "billboards", min: least }),
    read: (rule) => ({ least: rule.min || undefined, zone: rule.where?.[0]?.zone }),
  },
  {
    title: "At least __ billboards in every zone",
    parts: ["At least", FEWEST, "billboards in every zone"],
    needs: "zones",
    start: () => ({ least: 2 }),
    write: ({ least }) => ({ for_each: "zone", measure: "billboards", min: least }),
    read: (rule) => ({ least: rule.min || undefined }),
  },
  {
    title: "At least __ billboards near every store",
    parts: ["At least", FEWEST, "billboards within", FROM_A_STORE, "of every store"],
    needs: "stores",
    start: ({ inMiles }) => ({ least: 2, metres: inMiles ? METRES_IN.mi / 4 : 500 }),
    write: ({ least, metres }) => ({ for_each: "place", within_m: metres, measure: "billboards", min: least }),
    read: (rule) => ({ least: rule.min || undefined, metres: rule.within_m }),
  },
  {
    title: "At most __ billboards",
    parts: ["At most", { blank: "most", kind: "count", label: "Most billboards" }, "billboards"],
    start: () => ({ most: 60 }),
    write: ({ most }) => ({ measure: "billboards", max: most }),
    read: (rule) => ({ most: rule.max || undefined }),
  },
  {
    title: "At least __ on each billboard bought",
    parts: [
      "At least",
      { blank: "least", kind: "money", label: "Least spend on a billboard" },
      "on each billboard bought",
    ],
    start: ({ budget }) => ({ least: roundPart(budget, 0.01) }),
    write: ({ least }) => ({ each: "id", measure: "spend", min: least, or_none: true }),
    read: (rule) => ({ least: rule.min }),
  },
  {
    title: "A vendor’s minimum order",
    parts: [
      "A minimum order of",
      { blank: "least", kind: "money", label: "Minimum order" },
      "with",
      { blank: "vendor", kind: "vendor", label: "Vendor" },
    ],
    needs: "vendors",
    start: ({ budget }) => ({ least: roundPart(budget, 0.1), vendor: "" }),
    write: ({ least, vendor }) => ({
      ...(vendor ? { where: [{ column: "vendor", values: [vendor] }] } : { each: "vendor" }),
      measure: "spend",
      min: least,
      or_none: true,
    }),
    read: (rule) => ({ least: rule.min, vendor: rule.where?.[0]?.values?.[0] ?? "" }),
  },
];

/** @type {Sentence<number>} */
export const SPACING = {
  title: "Keep billboards __ apart",
  parts: ["Keep billboards", { blank: "metres", kind: "nearDistance", label: "Distance between billboards" }, "apart"],
  start: ({ inMiles }) => ({ metres: inMiles ? 1000 * METRES_IN.ft : 300 }),
  write: ({ metres }) => metres,
  read: (metres) => ({ metres }),
};

/** @type {Sentence<number>} */
export const FREQUENCY = {
  title: "Seen at least __ times",
  parts: ["Plan for those who see it at least", { blank: "times", kind: "count", label: "Times seen" }, "times"],
  needs: "people",
  start: () => ({ times: 3 }),
  write: ({ times }) => times,
  read: (times) => ({ times }),
};

/** @type {Sentence<number>} */
export const AGENCY_FEE = {
  title: "The agency’s fee",
  parts: ["The agency’s fee is", { blank: "fee", kind: "share", label: "Agency’s fee" }, "of net media"],
  start: () => ({ fee: 0.1 }),
  write: ({ fee }) => fee,
  read: (fee) => ({ fee }),
};

/** @type {Sentence<VendorTerms>} */
export const TERMS = {
  title: "A vendor’s discount and billing",
  parts: [
    { blank: "vendor", kind: "seller", label: "Vendor" },
    "gives",
    { blank: "discount", kind: "share", label: "Discount" },
    "off from",
    { blank: "from_spend", kind: "money", label: "Spend at rate card from which it holds" },
    "and bills",
    { blank: "billing", kind: "billing", label: "How it bills" },
  ],
  start: ({ vendor }) => ({ vendor, discount: 0, from_spend: 0 }),
  write: ({ billing, ...terms }) => ({ ...terms, billing: billing || undefined }),
  read: ({ vendor = "", discount = 0, from_spend = 0, billing = "" }) => ({ vendor, discount, from_spend, billing }),
};

/** @type {Sentence<Selector>[]} */
export const FILTERS = [
  {
    title: "Near a store",
    parts: ["Only within", FROM_A_STORE, "of a store"],
    needs: "stores",
    start: ({ inMiles }) => ({ metres: inMiles ? METRES_IN.mi / 4 : 500 }),
    write: ({ metres }) => ({ near_places: true, within_m: metres }),
    read: (selector) => ({ metres: selector.within_m || undefined }),
  },
  {
    title: "Away from the stores",
    parts: ["Not within", FROM_A_STORE, "of a store"],
    needs: "stores",
    start: ({ inMiles }) => ({ metres: inMiles ? METRES_IN.mi / 10 : 150 }),
    write: ({ metres }) => ({ near_places: true, within_m: metres, not: true }),
    read: (selector) => ({ metres: selector.within_m || undefined }),
  },
];

/**
 * Finds the sentence that says all that a rule or a filter does, so that editing it loses nothing.
 * @template {Rule | Selector} Subject
 * @param {Sentence<Subject>[]} sentences
 * @param {Subject} subject
 */
export function fit(sentences, subject) {
  const whole = canonical({ ...subject, name: undefined });
  return sentences.find(({ read, write }) => {
    const blanks = read(subject);
    return Object.values(blanks).every((value) => value != null) && canonical(write(blanks)) === whole;
  });
}

/**
 * @param {Selector} selector
 * @param {(column: string) => string} labelOf
 * @param {string} [distanceUnit]
 */
export function describeSelector(
  { column, values = [], min, max, near, within_m, zone, not },
  labelOf,
  distanceUnit = "km",
) {
  const no = not ? "not " : "";
  if (zone) return `${no}in ${zone}`;
  if (!column)
    return `${no}within ${distance(within_m ?? 0, distanceUnit)} of ${near?.length ? "a chosen place" : "a store"}`;
  const named = values.slice(0, 4).map((value) => value || "blank");
  if (values.length > named.length) named.push(`${integer(values.length - named.length)} more`);
  return `${labelOf(column)} is ${no}${describeRange(min, max, figure) || list(named, "or")}`;
}

/**
 * @param {Rule} rule
 * @param {string} currency
 * @param {(column: string) => string} labelOf
 * @param {string} [distanceUnit]
 */
export function describeRule(rule, currency, labelOf, distanceUnit) {
  const isSpend = rule.measure === "spend";
  const limits = [
    describeRange(rule.min, rule.max, isSpend ? (value) => money(value, currency) : integer),
    describeRange(rule.min_share, rule.max_share, (share) => `${figure(100 * share)}% of the budget`),
  ];
  const where = (rule.where ?? []).map((selector) => describeSelector(selector, labelOf, distanceUnit)).join(" and ");
  const near = `within ${distance(rule.within_m ?? 0, distanceUnit ?? "km")} of every store`;
  const area = rule.for_each && ` ${rule.for_each === "zone" ? "in every zone" : near}`;
  const scope = [rule.each && ` for each ${labelOf(rule.each)}`, area, where && ` (${where})`].filter(Boolean).join("");
  return `${isSpend ? "Spend" : "Billboards"}${scope}: ${limits.filter(Boolean).join(" and ")}${rule.or_none ? ", or none" : ""}`;
}

/**
 * @param {number | undefined} min
 * @param {number | undefined} max
 * @param {(value: number) => string} write
 */
function describeRange(min, max, write) {
  if (min != null && max != null) return `from ${write(min)} to ${write(max)}`;
  return min != null ? `at least ${write(min)}` : max != null ? `at most ${write(max)}` : "";
}

/**
 * Follows a zone's change of name.
 * @param {Selector[]} selectors
 * @param {string} from
 * @param {string} to
 * @returns {Selector[]} the same list when none names the zone
 */
export function withZoneRenamed(selectors, from, to) {
  if (!selectors.some(({ zone }) => zone === from)) return selectors;
  return selectors.map((selector) => (selector.zone === from ? { ...selector, zone: to } : selector));
}
