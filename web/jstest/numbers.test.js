import assert from "node:assert/strict";
import test from "node:test";
import * as numbers from "../static/js/lib/numbers.js";

function reads(parse, cases, unreadable) {
  for (const [text, value] of Object.entries(cases)) assert.equal(parse(text), value, text);
  for (const text of unreadable) assert.equal(parse(text), Number.NaN, text);
}

test("numbers", () => {
  const cases = {
    $80k: 80_000,
    "$80,000": 80_000,
    " 80 000 ": 80_000,
    "80\u202f000": 80_000,
    "80'000": 80_000,
    "1.5m": 1_500_000,
    "1.1k": 1100,
    "1.125 million": 1_125_000,
    "1.000.000": 1_000_000,
    "80.000,50": 80_000.5,
    "1,00,000": 100_000,
    0.125: 0.125,
    ".5": 0.5,
    "-3": -3,
  };
  const unreadable = [
    "",
    ".",
    "k",
    "80.000",
    "$80.000",
    "1,5",
    "0,500",
    "1,5000",
    "8 0",
    "1e3",
    "80kk",
    "1.2.3",
    "40%",
  ];
  reads(numbers.parseNumber, cases, [...unreadable, "9".repeat(400)]);
});

test("money is to the cent, and in the dataset's currency", () => {
  const dollars = (text) => numbers.parseAmount(text, "USD");
  reads(dollars, { $80k: 80_000, "US$ 5": 5, "80,000 usd": 80_000, "1,500.50": 1500.5 }, [
    "€80k",
    "$80.000",
    "0.125",
    "$",
  ]);
  reads((text) => numbers.parseAmount(text, "EUR"), { "80 000 €": 80_000 }, ["$80k"]);
  reads((text) => numbers.parseAmount(text, "CAD"), { $80k: 80_000, CA$5: 5 }, ["£5"]);
});

test("m is metres in a distance and minutes in a time, and never a million", () => {
  reads(numbers.parseDistance, { "500m": 500, "1.5 km": 1500, "1 mile": 1609.344, "1,000": 1000 }, ["1.500", "$5"]);
  reads(numbers.parseSeconds, { "2m": 120, "10 s": 10 }, ["2k"]);
  reads(numbers.parseDays, { "4 weeks": 28, 30: 30 }, ["1m", "4 years"]);
  reads(numbers.parsePercent, { "40%": 0.4, 57: 0.57 }, ["", "40k"]);
});

test("what a field shows is read back the same", () => {
  for (const value of [0, 1.234, 80, 999.999, 1234.567, 80_000, -1.234, 0.000001, 2 ** 53 - 1]) {
    assert.equal(numbers.parseNumber(numbers.editable(value)), value);
  }
});

test("a number with two meanings is told how to be written", () => {
  assert.match(numbers.whyUnreadable("$80.000"), /Write 80,000 or 80\./);
  assert.match(numbers.whyUnreadable("1,5"), /1\.5/);
  assert.equal(numbers.whyUnreadable("lots"), "");
});
