// One press of a button does its work once, however impatient the hand.

/** The button whose click is being handled. */
let pressed = /** @type {Element | null} */ (null);

/**
 * Swallows the second click of a double click, and any click on a button whose request is under way.
 * A button that is meant to be pressed quickly, such as Undo, has data-repeats.
 * @param {MouseEvent} event as it is captured, before any other listener
 */
export function pressOnce(event) {
  const control = event.target instanceof Element && event.target.closest("button, a[download]");
  if (!control || control.hasAttribute("data-repeats")) return;
  if (event.detail > 1 || control.ariaBusy === "true") {
    event.preventDefault();
    event.stopImmediatePropagation();
    return;
  }
  pressed = control;
  setTimeout(() => (pressed = null));
}

/**
 * Keeps the button that has just been pressed, if any, from being pressed again until its request is answered.
 * @param {Promise<unknown>} request
 */
export function holdButton(request) {
  const button = pressed;
  if (!button) return;
  button.ariaBusy = "true";
  const release = () => (button.ariaBusy = null);
  request.then(release, release);
}
