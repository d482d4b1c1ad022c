import { api, fragment } from "../lib/api.js";
import { find, isViewer, onClick } from "../lib/dom.js";
import { reporting } from "../lib/toast.js";
import { handleFinder } from "./billboard-finder.js";
import { handleCorrections, moveBillboard } from "./corrections.js";
import { handleDatasetMenus } from "./manage.js";
import { handlePhotos } from "./photos.js";
import { placeMap } from "./place-map.js";
import { showSaved } from "./saved.js";

const path = `/datasets/${find("#dataset").dataset.dataset}`;

async function showBillboards() {
  const { billboards, distance_unit } = await api("GET", `${path}/billboards`);
  handleFinder(billboards);
  find("#dataset-map").dataset.distanceUnit = distance_unit;
  const move = reporting((/** @type {{id: string}} */ { id }) => moveBillboard(id, billboards));
  placeMap(find("#dataset-map"), isViewer() ? undefined : move)(billboards);
  onClick(document, "[data-move]", (button) => move({ id: button.dataset.move ?? "" }));
  await handlePhotos(billboards);
}

async function showGap() {
  const facts = document.querySelector("#audience-facts[data-tracks]");
  facts?.append(await fragment(`${path}/gap`));
}

handleDatasetMenus();
handleCorrections();
showSaved();
reporting(showBillboards)();
reporting(showGap)();
