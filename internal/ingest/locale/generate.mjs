// Writes zones.txt.gz: node generate.mjs PATH/TO/@photostructure/tz-lookup/tz.js /usr/share/zoneinfo/zone.tab
// The first line lists each zone with its country. Each further line is a row of the grid, from the north,
// as pairs of a zone's index and a count of cells. Index 0 is the open sea.
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { gzipSync } from "node:zlib";

const cellsPerDegree = 8;
const [lookupPath, tablePath] = process.argv.slice(2);
/** @type {(lat: number, lon: number) => string} */
const zoneAt = createRequire(import.meta.url)(resolve(lookupPath));
const countries = new Map(
  readFileSync(tablePath, "utf8")
    .split("\n")
    .map((line) => line.split("\t"))
    .map((fields) => [fields[2], fields[0]]),
);
const indexes = new Map([["", 0]]);
/** @type {string[]} */
const rows = [];
for (let row = 0; row < 180 * cellsPerDegree; row++) {
  /** @type {number[]} */
  const runs = [];
  for (let column = 0; column < 360 * cellsPerDegree; column++) {
    const found = zoneAt(90 - (row + 0.5) / cellsPerDegree, (column + 0.5) / cellsPerDegree - 180);
    const zone = countries.has(found) ? found : "";
    const index = indexes.get(zone) ?? indexes.size;
    indexes.set(zone, index);
    if (runs.at(-2) === index) runs[runs.length - 1]++;
    else runs.push(index, 1);
  }
  rows.push(runs.join(" "));
}
const zones = [...indexes.keys()].map((zone) => `${zone},${countries.get(zone) ?? ""}`).join(" ");
writeFileSync(new URL("zones.txt.gz", import.meta.url), gzipSync([zones, ...rows].join("\n"), { level: 9 }));
