// Follows a comparison of methods until all six have run.
import { api, fragment, pause } from "../lib/api.js";
import { find, refill } from "../lib/dom.js";
import { reporting } from "../lib/toast.js";

const POLL_MILLISECONDS = 400;

const results = find("#methods");
const stop = find("#stop");
const path = `/comparisons/${results.dataset.comparison}`;

stop.addEventListener(
  "click",
  reporting(() => api("POST", `${path}/stop`)),
);

reporting(async () => {
  while (results.querySelector("[data-status=queued], [data-status=running]")) {
    await pause(POLL_MILLISECONDS);
    const latest = await fragment(`${path}/results`);
    // Replacing a row that has not changed would swallow a click on it.
    if (!latest.firstElementChild?.isEqualNode(results.firstElementChild)) refill(results, latest);
  }
  stop.hidden = true;
})();
