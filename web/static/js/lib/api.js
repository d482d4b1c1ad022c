// Calls to the server. Every failure becomes an ApiError whose message can be shown as it is.
import { holdButton } from "./presses.js";

/** @typedef {{label: string, changes: Record<string, unknown>}} RefusalRemedy */

export class ApiError extends Error {
  /**
   * @param {number} status 0 when the server could not be reached
   * @param {string} code
   * @param {string} message
   * @param {RefusalRemedy} [remedy]
   */
  constructor(status, code, message, remedy) {
    super(message);
    this.status = status;
    this.code = code;
    this.remedy = remedy;
  }
}

/** Browsers let a request outlive its page only when the body is under 64 KB; this many characters always fit. */
const KEEPALIVE_CHARACTERS = 20_000;

/**
 * Calls the JSON API.
 * @param {"GET" | "POST" | "PUT" | "PATCH" | "DELETE"} method
 * @param {string} path under /api/v1
 * @param {unknown} [body] sent as JSON, or as it is when it is FormData
 * @param {AbortSignal} [signal]
 * @returns {Promise<any>} the parsed answer, or null when there is none
 */
export async function api(method, path, body, signal) {
  /** @type {RequestInit} */
  const options = { method, signal };
  if (body instanceof FormData) {
    options.body = body;
  } else if (body !== undefined) {
    options.body = JSON.stringify(body);
    options.headers = { "Content-Type": "application/json" };
    options.keepalive = !signal && options.body.length < KEEPALIVE_CHARACTERS;
  }
  const sent = send(`/api/v1${path}`, options);
  // A PUT does no harm twice, and a call with a signal only reads.
  if (method !== "GET" && method !== "PUT" && !signal) holdButton(sent);
  const response = await sent;
  return response.status === 204 ? null : response.json();
}

/**
 * Fetches a piece of a page, which the server has rendered and escaped.
 * @param {string} path
 * @param {AbortSignal} [signal]
 * @returns {Promise<DocumentFragment>}
 */
export async function fragment(path, signal) {
  const response = await send(path, { signal });
  if (response.redirected) throw signedOut();
  const template = document.createElement("template");
  template.innerHTML = await response.text();
  return template.content;
}

/**
 * @param {string} url
 * @param {RequestInit} options
 */
async function send(url, options) {
  const response = await fetch(url, options).catch((error) => {
    if (isAbort(error)) throw error;
    throw new ApiError(0, "offline", "The server cannot be reached. Check your connection, then try again.");
  });
  if (response.ok) return response;
  if (response.status === 401) throw signedOut();
  const answer = await response.json().catch(() => null);
  const fallback = `The server answered with error ${response.status}. Reload the page, then try again.`;
  const { code = "http", message = fallback, plain, remedy } = answer?.error ?? {};
  throw new ApiError(response.status, code, plain ?? message, remedy);
}

function signedOut() {
  return new ApiError(401, "unauthorized", "You have been signed out. Reload the page to sign in again.");
}

/**
 * Reports whether a call failed only because a newer one replaced it.
 * @param {unknown} error
 */
export function isAbort(error) {
  return error instanceof DOMException && error.name === "AbortError";
}

/** @param {unknown} error */
export function messageOf(error) {
  return error instanceof Error ? error.message : String(error);
}

/** Returns a source of signals, each of which aborts the one before, so that a slow answer cannot replace a newer one. */
export function latestOnly() {
  let controller = new AbortController();
  return () => {
    controller.abort();
    controller = new AbortController();
    return controller.signal;
  };
}

/** @param {number} milliseconds */
export function pause(milliseconds) {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}
