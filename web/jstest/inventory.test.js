import assert from "node:assert/strict";
import test from "node:test";
import { columnsOf, valuesOf } from "../static/js/planner/columns.js";
import { cellTest, searchOver, sorted } from "../static/js/planner/inventory-query.js";

const periods = { week: { words: "a week", days: 7 }, "4weeks": { words: "per 4 weeks", days: 28 } };
const common = { name: "", format: "", digital: null, available: true, fixed_cost: 0, listed_slots: 0 };
const billboards = [
  {
    ...common,
    id: "B10",
    vendor: "Alpha",
    price: 300,
    price_period: "week",
    cpm: 4.996,
    cells: ["ALPHA", "1,200", "Café"],
    numbers: [null, 1200],
  },
  {
    ...common,
    id: "B9",
    vendor: "alpha",
    price: 900,
    price_period: "4weeks",
    cells: ["alpha", "80"],
    numbers: [null, 80],
  },
  { ...common, id: "B11", vendor: "Bravo", price: 1000, price_period: "4weeks", cpm: 2 },
];
const columns = columnsOf(
  billboards,
  ["Owner", "Traffic", "Near", "Empty"],
  "USD",
  periods,
  (id) => ({ B10: 1200, B9: 900, B11: 1000 })[id],
);
const column = (label) => columns.find((each) => each.label === label);
const ids = (rows) => rows.map(({ id }) => id).join(" ");

test("only columns that say something are listed", () => {
  const labels = "Billboard, Vendor, CPM, Cost for the flight, Listed price, ID, Available, Traffic, Near";
  assert.equal(columns.map(({ label }) => label).join(", "), labels);
  assert.deepEqual(valuesOf(column("Vendor"), billboards)[0], { value: "Alpha", billboards: 2 });
});

test("numbers sort as numbers, costs for the flight, and blanks last", () => {
  assert.equal(ids(sorted(billboards, column("ID"), false)), "B9 B10 B11");
  assert.equal(ids(sorted(billboards, column("Cost for the flight"), true)), "B10 B11 B9");
  assert.equal(ids(sorted(billboards, column("Traffic"), false)), "B9 B10 B11");
  assert.equal(ids(sorted(billboards, column("CPM"), true)), "B10 B11 B9");
});

test("a column is filtered by words or by a range", () => {
  const cases = [
    ["Listed price", ">900", "B11"],
    ["Listed price", "<=900", "B10 B9"],
    ["Listed price", "$500 - 1k", "B9 B11"],
    ["CPM", "5", "B10"],
    ["Vendor", "BRA", "B11"],
  ];
  for (const [label, text, wanted] of cases)
    assert.equal(ids(billboards.filter(cellTest(column(label), text))), wanted, text);
  assert.equal(cellTest(column("CPM"), "cheap"), null);
});

test("a search finds all its words in any column, without accents", () => {
  assert.equal(ids(billboards.filter(searchOver(columns)("cafe alpha"))), "B10");
});

test("a vendor's column of numbers that one of ours shows is not listed twice", () => {
  const facing = billboards.map((board) => ({ ...board, facing: 225, cells: ["225"], numbers: [225] }));
  assert.equal(columnsOf(facing, ["facing"], "USD", periods, () => 1).at(-1).label, "Facing (°)");
  const inWords = facing.map((board) => ({ ...board, cells: ["N"], numbers: [] }));
  assert.equal(columnsOf(inWords, ["facing"], "USD", periods, () => 1).at(-1).label, "Facing (°)");
  assert.equal(columnsOf(inWords, ["Direction"], "USD", periods, () => 1).at(-1).label, "Direction");
});
