import assert from "node:assert/strict";
import test from "node:test";
import { distance, gap, limit, list, money } from "../static/js/lib/format.js";

test("a limit is rounded down and a gap up, so that both stay true", () => {
  assert.deepEqual([1234.9, 9.996, 4.5].map(limit), ["1,234", "9.996", "4.5"]);
  assert.deepEqual([0.0201, 0.101, 0.02].map(gap), ["2.1%", "11%", "2%"]);
});

test("money, distances and lists", () => {
  assert.deepEqual([money(1500, "USD"), money(0.5, "EUR")], ["$1,500", "€0.50"]);
  assert.deepEqual(
    [300, 1500, 1234].map((metres) => distance(metres, "km")),
    ["300 m", "1.5 km", "1,234 m"],
  );
  assert.deepEqual([list(["a"]), list(["a", "b", "c"], "or")], ["a", "a, b or c"]);
});
