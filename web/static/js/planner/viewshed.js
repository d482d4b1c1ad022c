// The area that a billboard is seen from.
/** @import { Billboard } from "../lib/types.js" */
import { currentDataset, opened, state } from "./store.js";

const COMPASS = ["North", "North-east", "East", "South-east", "South", "South-west", "West", "North-west"];

/** @param {number} bearing in degrees from north */
export function compassPoint(bearing) {
  return COMPASS[Math.round(bearing / 45) % COMPASS.length];
}

/**
 * Returns the area as the draft counts it, between two bearings. It is null when no movements are counted.
 * @param {Billboard} billboard
 */
export function viewshedOf({ facing, view_m }) {
  if (!currentDataset().from) return null;
  const { view, radius_m } = state.inputs;
  const metres = (view === "viewshed" && view_m) || radius_m;
  if (view !== "viewshed" || facing === undefined) return { metres, from: 0, to: 360, allRound: true };
  return { metres, from: facing - opened.view_angle, to: facing + opened.view_angle, allRound: false };
}
