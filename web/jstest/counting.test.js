import assert from "node:assert/strict";
import test from "node:test";
import { lockCarrier } from "../static/js/planner/carried-locks.js";
import { carriedOver, countsAsThePaper, fitted, unitOf } from "../static/js/planner/counting.js";

const paper = { counting: "slot", path_gap_s: 0, view: "radius", plan_for: "sample" };
const byPasses = { counting: "pass", path_gap_s: 300, view: "viewshed", plan_for: "population" };
const estimating = { ...paper, plan_for: "population", overlap: { distance_m: 400 } };
const choices = (defaults, ...objectives) => ({ choices: { defaults, objectives } });

const points = { id: "p", audience: "points", unit: "people", attributes: [{ name: "Age" }], ...choices(byPasses) };
const table = { id: "t", audience: "exposure_table", unit: "people", ...choices({ ...byPasses, view: "radius" }) };
const sheet = { id: "s", unit: "impressions", impressions_columns: ["W25"], ...choices(estimating, "impressions") };
const unsized = { ...sheet, id: "u", ...choices({ objective: "impressions" }, "impressions") };
const prices = { id: "b", unit: "", ...choices({ objective: "billboards" }, "billboards") };
const given = (settings) => JSON.parse(JSON.stringify(settings));

test("a plan's unit follows from its settings", () => {
  const units = [points, sheet, unsized, prices].map((dataset) => unitOf(dataset.choices.defaults, dataset));
  assert.deepEqual(units, ["people", "people", "impressions", "billboards"]);
});

test("a saved draft that fits its dataset is left as it is", () => {
  for (const [inputs, dataset] of [
    [paper, points],
    [{ segment: { age: ["25"] } }, points],
    [{ objective: "impressions" }, sheet],
    [{ ...estimating, impressions_column: "W25" }, sheet],
  ]) {
    assert.deepEqual(fitted(inputs, dataset), { inputs, cleared: [] });
  }
});

test("what a dataset does not offer gives way to its defaults", () => {
  const { inputs, cleared } = fitted({ overlap: { distance_m: 150 }, impressions_column: "W25" }, points);
  assert.deepEqual([given(inputs), cleared], [byPasses, ["the target group"]]);
  assert.equal(fitted({ objective: "area" }, prices).inputs.objective, "billboards");
});

test("a way of counting goes only to a dataset that can use it", () => {
  assert.ok(countsAsThePaper(carriedOver(paper, points, table).inputs));
  assert.equal(carriedOver(byPasses, points, table).inputs.view, "radius");
  assert.ok(!countsAsThePaper(carriedOver(paper, sheet, points).inputs));
  assert.equal(unitOf(carriedOver(estimating, sheet, unsized).inputs, unsized), "impressions");
  const { inputs, cleared } = carriedOver(
    { ...byPasses, segment: { Age: ["25"] }, date_from: "2026-05-04" },
    points,
    sheet,
  );
  assert.deepEqual(given(inputs), { ...estimating, dataset_id: "s", date_from: null, date_to: null });
  assert.equal(cleared.length, 2);
});

test("a lock follows its billboard to another dataset, and never just its number", () => {
  const listing = (...boards) =>
    new Map(boards.map(([id, vendor, vendor_unit, lat]) => [id, { id, vendor, vendor_unit, lat, lon: 0 }]));
  const from = listing(["1", "Alpha", "1", 10], ["2", "Alpha", "2", 11], ["3", "", "3", 12], ["4", "", "4", 13]);
  const to = listing(
    ["1", "Bravo", "1", 10],
    ["Alpha:1", "alpha", "1", 10.0001],
    ["2", "Bravo", "2", 11],
    ["3", "", "3", 20],
    ["4", "Coast", "4", 13],
  );
  const carry = lockCarrier(from, to);
  const carried = ["1", "2", "3", "4", "5"].map((id) => carry({ billboard_id: id })?.billboard_id);
  assert.deepEqual(carried, ["Alpha:1", undefined, undefined, "4", undefined]);
});
