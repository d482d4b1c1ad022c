// The one click that makes a refused request fit.
/** @import { RefusalRemedy } from "../lib/api.js" */
/** @import { Inputs } from "../lib/types.js" */
import { h } from "../lib/dom.js";
import { setInputs } from "./store.js";

/**
 * Returns a button that changes the inputs as a refusal advises, or nothing when it has no advice.
 * @param {unknown} refusal an ApiError, or a failed plan's error
 * @param {() => void} [tryAgain]
 */
export function remedyButton(refusal, tryAgain) {
  const remedy = /** @type {{remedy?: RefusalRemedy} | null | undefined} */ (refusal)?.remedy;
  if (!remedy) return undefined;
  const onclick = () => {
    setInputs(/** @type {Partial<Inputs>} */ (remedy.changes));
    tryAgain?.();
  };
  return h("button", { type: "button", class: "button small", onclick }, remedy.label);
}
