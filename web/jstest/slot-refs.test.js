import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import { coversAll, holdsAll, names, toggled, without } from "../static/js/planner/slot-refs.js";

const cases = JSON.parse(readFileSync(new URL("testdata/slot-refs.json", import.meta.url)));
const whole = { billboard_id: "A" };
const at = (start, end) => ({ ...whole, start, end });

test("a reference names the same slots as on the server", () => {
  assert.ok(cases.length > 0);
  for (const { ref, slot, names: wanted } of cases) {
    assert.equal(names({ ...whole, ...ref }, { ...whole, ...slot }), wanted, JSON.stringify([ref, slot]));
    assert.equal(names({ ...whole, ...ref }, { billboard_id: "B", ...slot }), false);
  }
});

test("hours are taken out on both sides of midnight", () => {
  assert.deepEqual(without([at("22:00", "02:00")], at("00:00", "01:00")), [at("22:00", "24:00"), at("01:00", "02:00")]);
  assert.deepEqual(without([at("00:00", "24:00")], at("22:00", "02:00")), [at("02:00", "22:00")]);
  assert.deepEqual(without([at("20:00", "06:00")], at("05:00", "21:00")), [at("21:00", "05:00")]);
  assert.deepEqual(without([at("08:00", "09:00"), whole], at("08:00", "10:00")), []);
  assert.deepEqual(without([at("08:00", "09:00")], at("09:00", "10:00")), [at("08:00", "09:00")]);
});

test("a row's padlock locks the hours of that row, and no others", () => {
  const row = [at("07:00", "09:00"), at("17:00", "18:00")];
  const locked = toggled({ held: [row[0]], opposed: [at("16:00", "20:00")] }, row);
  assert.deepEqual(locked, { held: row, opposed: [at("16:00", "17:00"), at("18:00", "20:00")] });
  assert.equal(holdsAll(locked.held, row), true);
  assert.equal(holdsAll(locked.held, [whole]), false);
  assert.deepEqual(toggled(locked, row).held, []);
});

test("a booking of which one hour is locked is locked whole by its padlock", () => {
  const [hour, booking] = [[at("23:00", "24:00")], [at("22:00", "02:00")]];
  assert.equal(coversAll(hour, booking), false);
  assert.deepEqual(toggled({ held: hour, opposed: [] }, booking, coversAll).held, booking);
  assert.equal(coversAll([at("00:00", "03:00"), at("22:00", "24:00")], booking), true);
});
