// Copies the browser libraries pinned in package.json, unmodified and with their licences, to web/static/vendor.
import { cpSync, rmSync } from "node:fs";
import { basename, join } from "node:path";

const root = join(import.meta.dirname, "..");
const vendor = join(root, "web/static/vendor");

const libraries = [
  { folder: "leaflet", from: "leaflet", files: ["LICENSE", "dist/leaflet.js", "dist/leaflet.css", "dist/images"] },
  {
    folder: "geoman",
    from: "@geoman-io/leaflet-geoman-free",
    files: ["LICENSE", "dist/leaflet-geoman.min.js", "dist/leaflet-geoman.css"],
  },
  { folder: "idiomorph", from: "idiomorph", files: ["LICENSE", "dist/idiomorph.min.js"] },
  {
    folder: "inter",
    from: "@fontsource-variable/inter",
    files: ["LICENSE", "files/inter-latin-wght-normal.woff2", "files/inter-latin-ext-wght-normal.woff2"],
  },
];

rmSync(vendor, { recursive: true, force: true });
for (const { folder, from, files } of libraries) {
  for (const file of files) {
    cpSync(join(root, "node_modules", from, file), join(vendor, folder, basename(file)), { recursive: true });
  }
}
