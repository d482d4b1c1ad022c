import { ApiError, isAbort, messageOf } from "./api.js";
import { find, h, iconButton } from "./dom.js";

const SECONDS_SHOWN = { plain: 6, bad: 15 };

/**
 * Shows a passing message, in place of the last one.
 * @param {string} message
 * @param {{bad?: boolean, action?: {label: string, run: () => unknown}}} [options]
 * @returns {() => void} takes it away
 */
export function toast(message, { bad = false, action } = {}) {
  const close = () => element.remove();
  const act = () => {
    close();
    action?.run();
  };
  /** @type {HTMLElement} */
  const element = h(
    "div",
    { class: bad ? "toast bad" : "toast" },
    h("p", {}, message),
    action && h("button", { type: "button", class: "button small", onclick: act }, action.label),
    iconButton("close", "Dismiss", close),
  );
  find("#toasts").replaceChildren(element);
  setTimeout(close, 1000 * SECONDS_SHOWN[bad ? "bad" : "plain"]);
  return close;
}

/** @param {unknown} error */
function cureFor(error) {
  const isDiskFull = error instanceof ApiError && error.code === "disk_full";
  // In a tab of its own, so that unsaved work stays.
  return isDiskFull ? { label: "Open the bin", run: () => window.open("/bin") } : undefined;
}

/**
 * Wraps an action so that its failure is shown to the user.
 * @template {unknown[]} Arguments
 * @param {(...args: Arguments) => unknown} action
 * @returns {(...args: Arguments) => Promise<void>}
 */
export function reporting(action) {
  return async (...args) => {
    try {
      await action(...args);
    } catch (error) {
      if (!isAbort(error)) toast(messageOf(error), { bad: true, action: cureFor(error) });
    }
  };
}
