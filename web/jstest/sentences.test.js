import assert from "node:assert/strict";
import test from "node:test";
import { describeRule, describeSelector, FILTERS, fit, RULES } from "../static/js/planner/sentences.js";

test("each sentence is found again from what it writes", () => {
  for (const sentences of [RULES, FILTERS]) {
    for (const sentence of sentences) {
      const written = sentence.write(sentence.start({ budget: 80_000, zone: "Midtown" }));
      assert.equal(fit(sentences, written), sentence, sentence.title);
    }
  }
});

test("a rule fits whatever its name and the order of its fields", () => {
  assert.equal(fit(RULES, { max_share: 0.4, name: "Cap", measure: "spend", each: "vendor", where: [] }), RULES[0]);
});

test("a rule that says more than a sentence does fits none", () => {
  const more = [
    { each: "vendor", measure: "spend", max_share: 0.4, min: 0 },
    { each: "format", measure: "spend", max_share: 0.4 },
    { each: "id", measure: "spend", min: 500 },
    { where: [{ zone: "A", not: true }], measure: "spend", min_share: 0.5 },
    { where: [{ near: [[0, 0]], within_m: 5 }], measure: "spend", min_share: 0.5 },
    { where: [{ column: "vendor", values: ["A", "B"] }], measure: "spend", min: 5, or_none: true },
  ];
  for (const rule of more) assert.equal(fit(RULES, rule), undefined, JSON.stringify(rule));
});

test("such a rule is put in words whole", () => {
  const where = [{ column: "price", min: 100, not: true }, { zone: "Docks" }];
  const rule = { where, each: "format", measure: "spend", min: 500, max_share: 0.25, or_none: true };
  assert.equal(
    describeRule(rule, "USD", String),
    "Spend for each format (price is not at least 100 and in Docks): at least $500 and at most 25% of the budget, or none",
  );
  assert.equal(describeSelector({ column: "c", values: [..."abcdef"] }, String), "c is a, b, c, d or 2 more");
});
