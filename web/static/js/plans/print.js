// The proposal, with the planner's form for its details.
import "./details.js";
import "./report.js";
