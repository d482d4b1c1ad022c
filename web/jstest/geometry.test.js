import assert from "node:assert/strict";
import test from "node:test";
import { circlePolygon, isRectangle } from "../static/js/lib/geometry.js";

const polygon = (...corners) => ({ type: "Polygon", coordinates: [[...corners, corners[0]]] });

test("a rectangle is told by its corners", () => {
  const upright = polygon([0, 0], [2, 0], [2, 1], [0, 1]);
  assert.ok(isRectangle(upright));
  assert.ok(isRectangle({ type: "MultiPolygon", coordinates: [upright.coordinates] }));
  assert.ok(!isRectangle(polygon([0, 0], [2, 0], [2, 1], [0.1, 1])));
  assert.ok(!isRectangle(polygon([0, 0], [2, 1], [2, 0], [0, 1])));
  assert.ok(!isRectangle({ type: "Polygon", coordinates: [...upright.coordinates, ...upright.coordinates] }));
});

test("a circle at 60° north is twice as many degrees wide as high", () => {
  const [ring] = circlePolygon({ lat: 60, lon: 10, radius_m: 1112 }).coordinates;
  assert.deepEqual(ring[0], ring.at(-1));
  assert.equal(Math.max(...ring.map(([, lat]) => lat)).toFixed(4), "60.0100");
  assert.equal(Math.max(...ring.map(([lon]) => lon)).toFixed(4), "10.0200");
});
