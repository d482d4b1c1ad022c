// The brief's rules, and the spacing, which reads as one.
/** @import { Inputs, Rule } from "../lib/types.js" */
/** @import { Sentence } from "./sentences.js" */
import { fill, find, h } from "../lib/dom.js";
import { count } from "../lib/format.js";
import { setGroupBadge } from "./fields.js";
import { applies, columnLabel, focusFirstBlank, removableRow, sentenceRow, startingPoint } from "./sentence-row.js";
import { describeRule, fit, RULES, SPACING, withZoneRenamed } from "./sentences.js";
import { currentDataset, setInputs, state, watch } from "./store.js";

const list = find("#rule-list");
const addButton = find("#add-rule");
/** Set while a keystroke is being stored, when the rows must not be rebuilt under it. */
let typing = false;

export function startRules() {
  const zoneNames = () => state.zones.map(({ properties }) => properties.name).join("\n");
  const hasStores = () => state.inputs.places.length > 0;
  watch(() => [zoneNames()], followZoneNames);
  watch(
    () => [state.inputs.rules, state.inputs.spacing_m, hasStores(), zoneNames(), state.listed],
    () => typing || show(),
  );
  watch(
    () => [state.inputs],
    () => {
      const { rules, spacing_m, only } = state.inputs;
      const inForce = rules.length + only.length + (spacing_m ? 1 : 0);
      setGroupBadge("brief", inForce ? count(inForce, "limit") : "");
    },
  );
}

function show() {
  const { rules, spacing_m } = state.inputs;
  const spacing =
    spacing_m &&
    sentenceRow(
      SPACING,
      spacing_m,
      (metres) => type({ spacing_m: metres }),
      () => remove({ spacing_m: undefined }),
    );
  fill(list, ...rules.map(ruleRow), spacing || null);
  fill(find("#rule-menu"), ...RULES.filter(applies).map(ruleChoice), !spacing_m && choice(SPACING, addSpacing));
}

/**
 * @param {Rule} rule
 * @param {number} index
 */
function ruleRow(rule, index) {
  const drop = () => remove({ rules: state.inputs.rules.toSpliced(index, 1) });
  const sentence = fit(RULES, rule);
  // An edit drops the rule's name, which may quote its old limit.
  if (sentence)
    return sentenceRow(sentence, rule, (changed) => type({ rules: state.inputs.rules.with(index, changed) }), drop);
  const text = describeRule(rule, currentDataset().currency, columnLabel);
  return removableRow([rule.name && h("b", {}, `${rule.name}. `), text], rule.name || text, drop);
}

/** @param {Sentence<Rule>} sentence */
function ruleChoice(sentence) {
  return choice(sentence, () => {
    const { rules } = state.inputs;
    setInputs({ rules: [...rules, startingPoint(sentence)] });
    focusFirstBlank(list.children[rules.length]);
  });
}

function addSpacing() {
  setInputs({ spacing_m: startingPoint(SPACING) });
  focusFirstBlank(list.lastElementChild);
}

/**
 * @param {{title: string}} sentence
 * @param {() => void} onclick
 */
function choice({ title }, onclick) {
  return h("button", { type: "button", onclick }, title);
}

/** @param {Partial<Inputs>} changes */
function type(changes) {
  typing = true;
  setInputs(changes);
  typing = false;
}

/** @param {Partial<Inputs>} changes */
function remove(changes) {
  addButton.focus();
  setInputs(changes);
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
    const { only, rules } = state.inputs;
    const renamed = rules.map((rule) => {
      const where = rule.where && withZoneRenamed(rule.where, from, to);
      return where === rule.where ? rule : { ...rule, where };
    });
    const changed = renamed.some((rule, at) => rule !== rules[at]);
    setInputs({ only: withZoneRenamed(only, from, to), rules: changed ? renamed : rules });
  }
}
