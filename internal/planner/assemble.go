package planner

import "zonereach/internal/planner/build"

// Assemble is build.FromScratch.
var Assemble = build.FromScratch
