// Billboards' photos, in the API.
import { api } from "./api.js";

/** @typedef {{id: string, billboard_id: string}} Photo */
/** @typedef {{kept: (Photo & {file: string})[], refused: {file: string, message: string}[]}} PhotoReport */

/**
 * @param {string} datasetId
 * @param {Photo} photo
 */
export function photoAddress(datasetId, photo) {
  return `/api/v1/datasets/${datasetId}/photos/${photo.id}`;
}

/**
 * @param {string} datasetId
 * @param {Iterable<File>} files images and zips
 * @param {string} [billboardId] without it, each image's name says whose it is
 * @returns {Promise<PhotoReport>}
 */
export function sendPhotos(datasetId, files, billboardId) {
  const form = new FormData();
  if (billboardId) form.append("billboard_id", billboardId);
  for (const file of files) form.append("photos", file);
  return api("POST", `/datasets/${datasetId}/photos`, form);
}
