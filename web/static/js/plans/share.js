// Read-only links to a plan: create, copy and revoke.
/** @import { Link } from "../lib/types.js" */
import { api, messageOf } from "../lib/api.js";
import { openDialog } from "../lib/dialog.js";
import { fill, h, icon } from "../lib/dom.js";
import { localTime } from "../lib/format.js";

const LOOPBACK = /^(localhost|127\.[\d.]+|\[::1\])$/;

/** @param {string} planId */
export async function sharePlan(planId) {
  const path = `/plans/${planId}/links`;
  /** @type {{links: Link[]}} */
  const { links } = await api("GET", path);

  // A toast would be behind the dialog, so messages are shown inside it.
  const status = h("p", { class: "hint", role: "status" });
  /** @param {() => Promise<string>} action */
  const run = async (action) => {
    fill(status, await action().catch((error) => h("span", { class: "field-error" }, messageOf(error))));
  };
  const hidePrices = h("input", { type: "checkbox", id: "hide-prices" });
  const create = h(
    "button",
    { type: "button", class: "button primary", id: "create-link" },
    icon("link"),
    "Create a link",
  );
  const list = h("ul", { class: "plain-list link-list" });
  const rowOf = (/** @type {Link} */ link) => linkRow(link, run, create);
  list.append(...links.map(rowOf));
  create.addEventListener("click", () =>
    run(async () => {
      list.prepend(rowOf(await api("POST", path, { hide_prices: hidePrices.checked })));
      return "Link created.";
    }),
  );

  const onlyHere =
    "Zonereach is running on this computer only, so a link opens only here. To send the plan, save its proposal as a PDF.";
  await openDialog({
    title: "Share a read-only link",
    body: [
      "Anyone with the link can read this plan’s proposal without signing in, and nothing else, until you revoke it.",
      LOOPBACK.test(location.hostname) && h("p", { class: "hint" }, onlyHere),
      h(
        "div",
        { class: "row spread" },
        h("label", { class: "choice" }, hidePrices, "Hide prices and the budget"),
        create,
      ),
      list,
      status,
    ],
    choices: [],
    cancel: "Close",
  });
}

/**
 * @param {Link} link
 * @param {(action: () => Promise<string>) => void} run
 * @param {HTMLElement} heir takes the focus when the row goes
 */
function linkRow(link, run, heir) {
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
    h("p", { class: "hint" }, `${link.hide_prices ? "Prices hidden" : "Prices shown"} · ${localTime(link.created_at)}`),
  );
  return row;
}
