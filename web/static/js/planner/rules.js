// The brief's rules, and the spacing and the frequency, which read as rules.
/** @import { Rule } from "../lib/types.js" */
import { h } from "../lib/dom.js";
import { count } from "../lib/format.js";
import { setGroupBadge } from "./fields.js";
import { sentenceList } from "./sentence-list.js";
import { columnLabel, removableRow } from "./sentence-row.js";
import { describeRule, FREQUENCY, fit, RULES, SPACING, withZoneRenamed } from "./sentences.js";
import { countsPeople, currentDataset, setInputs, state, watch } from "./store.js";

export function startRules() {
  const zoneNames = () => state.zones.map(({ properties }) => properties.name).join("\n");
  watch(() => [zoneNames()], followZoneNames);
  sentenceList({
    kind: "rule",
    field: "rules",
    sentences: () => RULES,
    sentenceOf: (rule) => fit(RULES, rule),
    otherRow: wordedRow,
    settings: { min_frequency: FREQUENCY, spacing_m: SPACING },
    dependencies: () => [state.inputs.places.length > 0, zoneNames(), countsPeople()],
  });
  watch(() => [state.inputs], showBadge);
}

function showBadge() {
  const { rules, only, only_in_zones, terms, spacing_m, min_frequency, agency_fee } = state.inputs;
  const limits = rules.length + only.length + [only_in_zones, spacing_m, min_frequency].filter(Boolean).length;
  const deals = terms.length + (agency_fee ? 1 : 0);
  const text = deals ? count(limits + deals, "setting") : count(limits, "limit");
  setGroupBadge("brief", limits + deals ? text : "");
}

/**
 * Shows a rule that only the API can write.
 * @param {Rule} rule
 * @param {() => void} remove
 */
function wordedRow(rule, remove) {
  const text = describeRule(rule, currentDataset().currency, columnLabel, state.distanceUnit);
  return removableRow([rule.name && h("b", {}, `${rule.name}. `), text], rule.name || text, remove);
}

/** @type {Map<number, string>} the name by which rules and filters know each zone */
const knownAs = new Map();

/** While a name being typed is also another zone's, the rules wait under the last one that was not. */
function followZoneNames() {
  const names = state.zones.map(({ properties }) => properties.name);
  for (const [index, { key }] of state.zones.entries()) {
    const [from, to] = [knownAs.get(key), names[index]];
    if (from === to || names.indexOf(to) !== names.lastIndexOf(to)) continue;
    knownAs.set(key, to);
    if (from === undefined) continue;
    const { only, rules, lives_in } = state.inputs;
    if (lives_in?.includes(from)) setInputs({ lives_in: lives_in.map((name) => (name === from ? to : name)) });
    const renamed = rules.map((rule) => {
      const where = rule.where && withZoneRenamed(rule.where, from, to);
      return where === rule.where ? rule : { ...rule, where };
    });
    const changed = renamed.some((rule, at) => rule !== rules[at]);
    setInputs({ only: withZoneRenamed(only, from, to), rules: changed ? renamed : rules });
  }
}
