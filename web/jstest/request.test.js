import assert from "node:assert/strict";
import test from "node:test";
import { inputsOf, requestOf, sameRequest, withUnit, zonesOf } from "../static/js/planner/request.js";

const ring = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 0],
];
const zones = (properties) => ({
  type: "FeatureCollection",
  features: [{ type: "Feature", properties, geometry: { type: "Polygon", coordinates: [ring] } }],
});

test("fields that the page does not know come through", () => {
  const request = { budget: 5, future: { deep: [0] }, zones: zones({ name: "A", future: 1 }) };
  const back = requestOf(inputsOf(request), zonesOf(request.zones));
  assert.deepEqual([back.future, back.zones], [request.future, request.zones]);
});

test("a request equals the server's echo of it, which leaves out what is empty", () => {
  const sent = {
    budget: 5,
    name: "",
    only: [],
    spacing_m: 0,
    segment: {},
    start_date: null,
    rules: [{ max: 1, or_none: false, measure: "spend" }],
  };
  assert.ok(sameRequest(sent, { rules: [{ measure: "spend", max: 1 }], name: "Plan 1", budget: 5 }));
});

test("any other difference makes a plan out of date", () => {
  const pairs = [
    [{ future: 1 }, {}],
    [{ overlap: {} }, {}],
    [{ rules: [{ max: 0 }] }, { rules: [{}] }],
    [{ segment: { age: ["25"] } }, { segment: { age: ["35"] } }],
    [{ zones: zones({ name: "A", min_share: 0.5 }) }, { zones: zones({ name: "A", min_influence: 0.5 }) }],
  ];
  for (const [first, second] of pairs) assert.ok(!sameRequest(first, second), JSON.stringify(first));
});

test("a minimum keeps the unit that it was first given", () => {
  const noted = withUnit(zonesOf(zones({ name: "A", min_influence: 9 })), "impressions");
  assert.equal(withUnit(noted, "people")[0].properties.min_unit, "impressions");
});
