// Giving a live link an expiry, or revoking it.
import { api } from "../lib/api.js";
import { confirmDanger } from "../lib/dialog.js";
import { askUntilSaved, handleRowActions, textField } from "./forms.js";

/**
 * Writes the reader's own day as a date field takes it.
 * @param {Date} moment
 */
function dayOf(moment) {
  return new Date(moment.getTime() - moment.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}

handleRowActions({
  expire({ token, name, expires }) {
    const value = expires ? dayOf(new Date(expires)) : "";
    const attributes = { type: "date", value, min: dayOf(new Date()), max: "9998-12-31", required: false };
    const day = textField("last-day", "Last day on which it works", attributes, "Leave it blank for no expiry.");
    return askUntilSaved({ title: `The link to “${name}”`, body: [day.element], label: "Save" }, () =>
      api("PUT", `/links/${token}/expiry`, {
        expires_at: day.input.value ? new Date(`${day.input.value}T23:59:59`) : null,
      }),
    );
  },
  async revoke({ token, name }) {
    const isSure = await confirmDanger(
      `Revoke the link to “${name}”?`,
      "It stops working at once, for good.",
      "Revoke",
    );
    return isSure ? api("DELETE", `/links/${token}`) : undefined;
  },
});
