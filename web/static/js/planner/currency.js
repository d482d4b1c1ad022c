// What becomes of a draft's amounts on a dataset in another currency. Nothing is converted, so the planner is asked.
/** @import { Inputs, PlannedDataset, Selector } from "../lib/types.js" */
import { openDialog } from "../lib/dialog.js";
import { h } from "../lib/dom.js";
import { count, currencySymbol, list, money } from "../lib/format.js";
import { parseAmount } from "../lib/numbers.js";
import { dialogField, dialogNumber, KINDS } from "./number-field.js";
import { state } from "./store.js";

const MONEY_COLUMNS = ["price", "listed_price", "fixed_cost", "cpm"];

/** @param {Selector} selector */
function isOnMoney({ column = "" }) {
  return MONEY_COLUMNS.includes(column);
}

/**
 * @param {PlannedDataset} from
 * @param {PlannedDataset} to
 * @returns {Promise<Partial<Inputs> | null>} the inputs that change, or null to stay with the first dataset
 */
export async function askForBudget(from, to) {
  if (from.currency === to.currency) return {};
  const { budget, package_price, rules, only, terms } = state.inputs;
  const kept = {
    rules: rules.filter(
      ({ measure, min, max, where }) => !(measure === "spend" && (min || max)) && !where?.some(isOnMoney),
    ),
    only: only.filter((selector) => !isOnMoney(selector)),
    terms: terms.filter(({ from_spend }) => !from_spend),
    package_price: undefined,
  };
  const lost = [
    rules.length > kept.rules.length && count(rules.length - kept.rules.length, "rule"),
    only.length > kept.only.length && count(only.length - kept.only.length, "filter"),
    terms.length > kept.terms.length && count(terms.length - kept.terms.length, "deal"),
    Boolean(package_price) && "the package’s price",
  ].filter((words) => words !== false);
  if (!budget && lost.length === 0) return {};

  const input = h("input", { id: "new-budget", inputmode: "decimal" });
  const read = dialogNumber(input, { ...KINDS.money, parse: (text) => parseAmount(text, to.currency) });
  const chosen = await openDialog({
    title: `This dataset is priced in ${to.currency}`,
    body: [
      budget ? `Your budget is ${money(budget, from.currency)}. What is it in ${to.currency}?` : null,
      budget ? dialogField("Budget", currencySymbol(to.currency), input) : null,
      lost.length > 0 && `Switching clears what names an amount in ${from.currency}: ${list(lost)}.`,
    ],
    choices: [{ label: "Switch dataset", value: "yes", tone: "primary" }],
  });
  return chosen ? { ...kept, budget: budget && read() } : null;
}
