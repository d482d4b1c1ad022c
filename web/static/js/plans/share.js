// Read-only links to the proposal as it is shown: create, copy and revoke.
/** @import { Link } from "../lib/types.js" */
import { api, messageOf } from "../lib/api.js";
import { fill, find, h, pageData } from "../lib/dom.js";
import { localTime } from "../lib/format.js";

const LOOPBACK = /^(localhost|127\.[\d.]+|\[::1\])$/;

/** @param {HTMLElement} panel */
export async function startSharing(panel) {
  const path = `/plans/${panel.dataset.plan}/links`;
  const create = find("#create-link", HTMLButtonElement);
  const list = find(".link-list");
  find("#only-here").hidden = !LOOPBACK.test(location.hostname);
  create.addEventListener("click", async () => {
    create.disabled = true;
    await run(async () => {
      list.prepend(linkRow(await api("POST", path, pageData("disclosure")), create));
      find("input", HTMLInputElement, list).select();
      return "Link created.";
    });
    create.disabled = false;
  });
  await run(async () => {
    /** @type {{links: Link[]}} */
    const { links } = await api("GET", path);
    list.append(...links.map((link) => linkRow(link, create)));
    return "";
  });
}

/** @param {() => Promise<string>} action */
async function run(action) {
  fill(find("#share-status"), await action().catch((error) => h("span", { class: "field-error" }, messageOf(error))));
}

/** @param {Link} link */
function describe({ hide_prices, show_notes }) {
  if (!hide_prices) return "Prices shown";
  return show_notes ? "Prices hidden" : "Prices and notes hidden";
}

/**
 * @param {Link} link
 * @param {HTMLElement} heir takes the focus when the row goes
 */
function linkRow(link, heir) {
  const address = h("input", { readonly: true, value: `${location.origin}/s/${link.token}`, "aria-label": "Link" });
  const copy = async () => {
    address.select();
    // Browsers give the clipboard only to pages served over HTTPS or from this computer.
    if (!navigator.clipboard) return "The link is selected. Press Ctrl+C or ⌘C to copy it.";
    await navigator.clipboard.writeText(address.value);
    return "Link copied.";
  };
  const revoke = async () => {
    await api("DELETE", `/links/${link.token}`);
    row.remove();
    heir.focus();
    return "Link revoked. It no longer opens.";
  };
  /** @type {HTMLElement} */
  const row = h(
    "li",
    {},
    address,
    h("button", { type: "button", class: "button", onclick: () => run(copy) }, "Copy"),
    h("button", { type: "button", class: "button", onclick: () => run(revoke) }, "Revoke"),
    h("p", { class: "hint" }, `${describe(link)} · ${localTime(link.created_at)}`),
  );
  return row;
}
