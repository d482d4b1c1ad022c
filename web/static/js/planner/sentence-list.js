// A list of sentences among the inputs, with the menu that adds to it.
/** @import { Inputs } from "../lib/types.js" */
/** @import { Sentence } from "./sentences.js" */
import { fill, find, h } from "../lib/dom.js";
import { applies, focusFirstBlank, sentenceRow, startingPoint } from "./sentence-row.js";
import { setInputs, state, watch } from "./store.js";

/** @typedef {"spacing_m" | "min_frequency" | "agency_fee"} Setting */

/**
 * @template {Inputs["rules" | "terms"][number]} Entry
 * @param {object} options
 * @param {string} options.kind begins the ids of the list's elements
 * @param {"rules" | "terms"} options.field the input that holds the entries
 * @param {() => Sentence<Entry>[]} options.sentences those that can be added
 * @param {(entry: Entry) => Sentence<Entry> | undefined} options.sentenceOf
 * @param {(entry: Entry, remove: () => void) => HTMLElement} [options.otherRow] for an entry that fits no sentence
 * @param {Partial<Record<Setting, Sentence<number>>>} options.settings inputs of one number, which are listed last
 * @param {() => unknown[]} [options.dependencies] what else the rows and the menu show
 */
export function sentenceList({ kind, field, sentences, sentenceOf, otherRow, settings, dependencies = () => [] }) {
  const list = find(`#${kind}-list`);
  const named = /** @type {[Setting, Sentence<number>][]} */ (Object.entries(settings));
  const entries = () => /** @type {Entry[]} */ (state.inputs[field]);
  const isSet = (/** @type {[Setting, unknown]} */ [name]) => Boolean(state.inputs[name]);
  /** Set while a keystroke is being stored, when the rows must not be rebuilt under it. */
  let typing = false;

  const type = (/** @type {Partial<Inputs>} */ changes) => {
    typing = true;
    setInputs(changes);
    typing = false;
    showMenu();
  };
  const remove = (/** @type {Partial<Inputs>} */ changes) => {
    find(`#add-${kind}`).focus();
    setInputs(changes);
  };
  const entryRow = (/** @type {Entry} */ entry, /** @type {number} */ at) => {
    const drop = () => remove({ [field]: entries().toSpliced(at, 1) });
    const sentence = sentenceOf(entry);
    // An edit drops a rule's name, which may quote its old limit.
    const store = (/** @type {Entry} */ changed) => type({ [field]: entries().with(at, changed) });
    return sentence ? sentenceRow(sentence, entry, store, drop) : otherRow?.(entry, drop);
  };
  const settingRow = (/** @type {[Setting, Sentence<number>]} */ [name, sentence]) =>
    sentenceRow(
      sentence,
      state.inputs[name] ?? 0,
      (value) => type({ [name]: value }),
      () => remove({ [name]: undefined }),
    );
  const addEntry = (/** @type {Sentence<Entry>} */ sentence) => {
    setInputs({ [field]: [...entries(), startingPoint(sentence)] });
    focusFirstBlank(list.children[entries().length - 1]);
  };
  const addSetting = (/** @type {[Setting, Sentence<number>]} */ setting) => {
    setInputs({ [setting[0]]: startingPoint(setting[1]) });
    focusFirstBlank(list.children[entries().length + named.filter(isSet).indexOf(setting)]);
  };
  const showMenu = () =>
    fill(
      find(`#${kind}-menu`),
      ...sentences().map((sentence) => choice(sentence, () => addEntry(sentence))),
      ...named.map((setting) => !isSet(setting) && choice(setting[1], () => addSetting(setting))),
    );

  watch(
    () => [entries(), state.listed, ...named.map(([name]) => state.inputs[name]), ...dependencies()],
    () => {
      if (typing) return;
      fill(list, ...entries().map(entryRow), ...named.filter(isSet).map(settingRow));
      showMenu();
    },
  );
}

/**
 * @param {Sentence<any>} sentence
 * @param {() => void} onclick
 */
function choice(sentence, onclick) {
  return applies(sentence) && h("button", { type: "button", onclick }, sentence.title);
}
