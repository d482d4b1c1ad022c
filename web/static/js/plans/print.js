// The proposal, with the planner's tools for its details and its links.
import "./details.js";
import "./report.js";
import { findAll } from "../lib/dom.js";
import { startSharing } from "./share.js";

for (const panel of findAll("#share")) startSharing(panel);
