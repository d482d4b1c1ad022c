// The planner. Each module watches the part of the state that it shows.
import { startDataset } from "./dataset.js";
import { startDraft } from "./draft.js";
import { startFields } from "./fields.js";
import { startLocks } from "./locks.js";
import { startMap } from "./map.js";
import { startPreviews } from "./previews.js";
import { startResult } from "./result.js";
import { startSolving } from "./solve.js";
import { startTiming } from "./timing.js";
import { startZoneFiles } from "./zone-files.js";
import { startZoneList } from "./zone-list.js";

startDraft();
startDataset();
startFields();
startTiming();
startLocks();
startZoneList();
startPreviews();
startResult();
startSolving();
startZoneFiles(startMap().revealZones);
