// Building and finding elements. Strings always become text nodes, so a user's text is never read as HTML.

/** @typedef {Node | string | null | undefined | false} Child */

/**
 * Makes an element. A function is added as a listener ("onclick"), and false, null and undefined are left out.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | number | boolean | null | undefined | ((event: any) => unknown)>} [attributes]
 * @param {Child[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function h(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name.slice(2), value);
    else if (value === true) element.setAttribute(name, "");
    else if (value !== false && value != null) element.setAttribute(name, String(value));
  }
  fill(element, ...children);
  return element;
}

/**
 * Replaces an element's children.
 * @param {Element} element
 * @param {Child[]} children
 */
export function fill(element, ...children) {
  element.replaceChildren(...children.filter((child) => child != null && child !== false));
}

/**
 * Replaces an element's children, and hands the focus on to the new element with the same id.
 * @param {HTMLElement} element
 * @param {Child[]} children
 */
export function refill(element, ...children) {
  const focused = element.contains(document.activeElement) ? document.activeElement : null;
  fill(element, ...children);
  if (!focused || focused === element) return;
  const heir = document.getElementById(focused.id) ?? element.closest("[tabindex]");
  if (heir instanceof HTMLElement) heir.focus({ preventScroll: true });
}

/**
 * Finds an element that the page must have.
 * @template {Element} [Kind=HTMLElement]
 * @param {string} selector
 * @param {new () => Kind} [kind]
 * @param {ParentNode} [root]
 * @returns {Kind}
 */
export function find(selector, kind, root = document) {
  const element = root.querySelector(selector);
  if (!(element instanceof (kind ?? HTMLElement))) throw new Error(`The page has no ${selector}.`);
  return /** @type {Kind} */ (element);
}

/**
 * Finds every HTML element that matches.
 * @param {string} selector
 * @param {ParentNode} [root]
 */
export function findAll(selector, root = document) {
  return [...root.querySelectorAll(selector)].filter((element) => element instanceof HTMLElement);
}

/**
 * Handles clicks on present and future elements that match the selector.
 * @param {Element | Document} root
 * @param {string} selector
 * @param {(element: HTMLElement) => unknown} handle
 */
export function onClick(root, selector, handle) {
  root.addEventListener("click", (event) => {
    const element = event.target instanceof Element && event.target.closest(selector);
    if (element instanceof HTMLElement) handle(element);
  });
}

/**
 * Makes one of the icons that the layout defines.
 * @param {string} name
 */
export function icon(name) {
  const namespace = "http://www.w3.org/2000/svg";
  const svg = document.createElementNS(namespace, "svg");
  svg.setAttribute("class", "icon");
  svg.setAttribute("aria-hidden", "true");
  svg.appendChild(document.createElementNS(namespace, "use")).setAttribute("href", `#icon-${name}`);
  return svg;
}

/**
 * Makes a button that shows only an icon.
 * @param {string} name of the icon
 * @param {string} label
 * @param {() => unknown} onclick
 */
export function iconButton(name, label, onclick) {
  const attributes = { type: "button", class: "button quiet icon-only", title: label, "aria-label": label, onclick };
  return h("button", attributes, icon(name));
}

/**
 * Makes the same box as the Notice template.
 * @param {"info" | "good" | "warn" | "bad"} tone
 * @param {Child[]} children
 */
export function notice(tone, ...children) {
  const sign = { info: "info", good: "check", warn: "alert", bad: "alert" }[tone];
  return h("div", { class: `notice ${tone}` }, icon(sign), h("div", {}, ...children));
}

/** Reports whether the page is shown to someone who can change nothing. Controls of the class "edits" are then hidden. */
export function isViewer() {
  return "viewer" in document.body.dataset;
}

/**
 * Reads the data that the server put in a <script type="application/json">.
 * @param {string} id
 * @returns {any}
 */
export function pageData(id) {
  return JSON.parse(find(`#${id}`).textContent ?? "null");
}

/**
 * Reads a design token, for drawing on a canvas or a map.
 * @param {string} name such as "accent"
 */
export function token(name) {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}
