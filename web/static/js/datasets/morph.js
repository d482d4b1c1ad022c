// Updates part of a page in place, so that the focus, half-typed text, open lists and the map all survive.

/**
 * Makes an element's children like those of a fresh copy. Elements with an id are matched by it, and others by position.
 * @param {Node} live
 * @param {Node} fresh is taken apart
 */
export function morphChildren(live, fresh) {
  const freshIds = new Set([...fresh.childNodes].map(idOf));
  for (const child of [...live.childNodes]) {
    if (idOf(child) && !freshIds.has(idOf(child))) child.remove();
  }
  let cursor = live.firstChild;
  for (const wanted of [...fresh.childNodes]) {
    const id = idOf(wanted);
    const match = id ? [...live.childNodes].find((child) => idOf(child) === id) : cursor;
    if (!match || match.nodeName !== wanted.nodeName || idOf(match) !== id) {
      live.insertBefore(wanted, cursor);
      continue;
    }
    removeUpTo(cursor, match);
    cursor = match.nextSibling;
    morph(match, wanted);
  }
  removeUpTo(cursor, null);
}

/** @param {Node} node */
function idOf(node) {
  return node instanceof Element ? node.id : "";
}

/**
 * @param {ChildNode | null} first
 * @param {ChildNode | null} kept
 */
function removeUpTo(first, kept) {
  for (let node = first; node && node !== kept; ) {
    const next = node.nextSibling;
    node.remove();
    node = next;
  }
}

/**
 * @param {Node} live
 * @param {Node} fresh
 */
function morph(live, fresh) {
  if (!(live instanceof Element && fresh instanceof Element)) {
    if (live.nodeValue !== fresh.nodeValue) live.nodeValue = fresh.nodeValue;
    return;
  }
  // What the user is typing is theirs, and a part marked data-keep is a script's.
  const isTyping = live === document.activeElement && live.matches("input:not([type])");
  if (isTyping || live.hasAttribute("data-keep")) return;

  const chosen = fresh instanceof HTMLSelectElement ? fresh.value : "";
  for (const name of live.getAttributeNames()) {
    if (name !== "open" && !fresh.hasAttribute(name)) live.removeAttribute(name);
  }
  for (const { name, value } of fresh.attributes) {
    if (live.getAttribute(name) !== value) live.setAttribute(name, value);
  }
  morphChildren(live, fresh);
  if (live instanceof HTMLSelectElement) live.value = chosen;
  if (live instanceof HTMLInputElement) {
    live.value = live.defaultValue;
    live.checked = live.defaultChecked;
  }
}
