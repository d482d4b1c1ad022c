// What each rule costs: asked for by a button in the result, and shown as it is worked out.
import { api, fragment, pause } from "../lib/api.js";
import { onClick, refill } from "../lib/dom.js";
import { reporting } from "../lib/toast.js";

const POLL_MILLISECONDS = 500;

/** @type {WeakSet<HTMLElement>} */
const followed = new WeakSet();

/** @param {HTMLElement} result */
export function startRuleCosts(result) {
  const follow = reporting(async () => {
    const section = result.querySelector("[data-rule-costs]:has([data-status])");
    if (section instanceof HTMLElement) await refresh(section);
  });
  // A result may be opened while its rules are still being tried.
  new MutationObserver(follow).observe(result, { childList: true });
  onClick(
    result,
    "[data-action=rule-costs]",
    reporting(async (button) => {
      const section = /** @type {HTMLElement} */ (button.closest("[data-rule-costs]"));
      await api("POST", `/plans/${section.dataset.ruleCosts}/rule-costs`);
      await refresh(section);
    }),
  );
}

/**
 * Fetches the section again until the work has ended, or another result has taken its place.
 * @param {HTMLElement} section
 */
async function refresh(section) {
  if (followed.has(section)) return;
  followed.add(section);
  try {
    while (section.isConnected) {
      refill(section, await fragment(`/plans/${section.dataset.ruleCosts}/rule-costs`));
      if (!section.querySelector("[data-status]")) return;
      await pause(POLL_MILLISECONDS);
    }
  } finally {
    followed.delete(section);
  }
}
