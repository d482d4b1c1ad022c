import assert from "node:assert/strict";
import test from "node:test";
import { carriedOver, countsAsThePaper, fitted, recommended, unitOf } from "../static/js/planner/counting.js";

const points = { id: "p", audience: "points", unit: "people", attributes: [{ name: "Age" }] };
const table = { id: "t", audience: "exposure_table", unit: "people" };
const sheet = { id: "s", audience: "", unit: "impressions", impressions_columns: ["A18+", "W25"] };
const prices = { id: "b", audience: "", unit: "", sized: false };
const given = (settings) => JSON.parse(JSON.stringify(settings));

test("a new draft counts in the best way that its dataset allows", () => {
  assert.deepEqual(given(recommended(points)), {
    counting: "pass",
    path_gap_s: 300,
    view: "viewshed",
    plan_for: "population",
  });
  assert.deepEqual(given(recommended(table)), { counting: "pass", plan_for: "population" });
  assert.deepEqual(given(recommended(sheet)), { overlap: { distance_m: 400 } });
  assert.deepEqual(
    [sheet, prices, { ...prices, sized: true }].map((d) => unitOf(recommended(d), d)),
    ["people", "billboards", "area"],
  );
});

test("a saved draft that fits its dataset is left as it is", () => {
  for (const [inputs, dataset] of [
    [{}, points],
    [{ segment: { age: ["25"] } }, points],
    [{}, sheet],
    [{ impressions_column: "W25" }, sheet],
  ]) {
    assert.deepEqual(fitted(inputs, dataset), { inputs, cleared: [] });
  }
});

test("an estimate gives way to an audience that was added", () => {
  const { inputs, cleared } = fitted({ overlap: { distance_m: 150 }, impressions_column: "W25" }, points);
  assert.deepEqual([given(inputs), cleared], [given(recommended(points)), ["the target group"]]);
});

test("a way of counting goes only to a dataset that can use it", () => {
  assert.ok(countsAsThePaper(carriedOver({}, points, table).inputs));
  assert.ok(!countsAsThePaper(carriedOver({}, sheet, points).inputs));
  assert.equal(carriedOver({}, sheet, { ...sheet, id: "next" }).inputs.overlap, undefined);
  const { inputs, cleared } = carriedOver(
    { ...recommended(points), segment: { Age: ["25"] }, date_from: "2026-05-04" },
    points,
    sheet,
  );
  assert.deepEqual(given(inputs), { dataset_id: "s", overlap: { distance_m: 400 }, date_from: null, date_to: null });
  assert.equal(cleared.length, 2);
});
