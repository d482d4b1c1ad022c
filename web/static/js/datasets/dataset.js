import { api, fragment } from "../lib/api.js";
import { find } from "../lib/dom.js";
import { reporting } from "../lib/toast.js";
import { handleFinder } from "./billboard-finder.js";
import { handleCorrections } from "./corrections.js";
import { handleDatasetMenus } from "./manage.js";
import { placeMap } from "./place-map.js";
import { showSaved } from "./saved.js";

const path = `/datasets/${find("#dataset").dataset.dataset}`;

async function showBillboards() {
  const { billboards, distance_unit } = await api("GET", `${path}/billboards`);
  handleFinder(billboards);
  find("#dataset-map").dataset.distanceUnit = distance_unit;
  placeMap(find("#dataset-map"))(billboards);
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
