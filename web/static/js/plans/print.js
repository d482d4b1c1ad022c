// The proposal, with the planner's tools for its details and its link.
import "../campaigns/details.js";
import "./report.js";
import { startLink } from "../campaigns/link.js";
import { api } from "../lib/api.js";
import { findAll, isViewer, pageData } from "../lib/dom.js";
import { reporting } from "../lib/toast.js";

for (const panel of findAll("#share")) startLink(panel);

// What is printed is taken to reach the client, so later versions keep close to it.
window.addEventListener(
  "beforeprint",
  reporting(async () => {
    if (isViewer()) return;
    for (const { plan_id } of pageData("shown")) await api("POST", `/plans/${plan_id}/sent`);
  }),
);
