import { api } from "../lib/api.js";
import { find } from "../lib/dom.js";
import { reporting } from "../lib/toast.js";
import { handleDatasetMenus } from "./manage.js";
import { placeMap } from "./place-map.js";

async function showBillboards() {
  const element = find("#dataset-map");
  const { billboards } = await api("GET", `/datasets/${element.dataset.dataset}/billboards`);
  placeMap(element)(billboards);
}

handleDatasetMenus();
reporting(showBillboards)();
