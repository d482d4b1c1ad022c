// One's own name, password and tokens.
import { api } from "../lib/api.js";
import { confirmDanger } from "../lib/dialog.js";
import { find } from "../lib/dom.js";
import { toast } from "../lib/toast.js";
import { askUntilSaved, onPress, showOnce, textField } from "./forms.js";

onPress("#rename", () => {
  const name = textField("name", "Name", { value: find("#own-name").textContent ?? "", maxlength: 200 });
  return askUntilSaved({ title: "Change your name", body: [name.element], label: "Save" }, () =>
    api("PATCH", "/users/me", { name: name.input.value }),
  );
});

onPress("#change-password", async ({ dataset: { hint } }) => {
  const current = textField("current", "Current password", { type: "password", autocomplete: "current-password" });
  const next = textField("new", "New password", { type: "password", autocomplete: "new-password" }, hint);
  const form = { title: "Change your password", body: [current.element, next.element], label: "Change password" };
  await askUntilSaved(form, async () => {
    await api("PUT", "/users/me/password", { current: current.input.value, new: next.input.value });
    toast("Your password is changed, and you are signed out everywhere else.");
  });
});

onPress("#new-token", async () => {
  const name = textField("name", "What is it for?", { maxlength: 200, placeholder: "Weekly report" });
  const made = await askUntilSaved({ title: "Make a token", body: [name.element], label: "Make token" }, () =>
    api("POST", "/users/me/tokens", { name: name.input.value }),
  );
  return made && showOnce("Your token", "Copy it now, and keep it like a password. It is not shown again.", made.token);
});

onPress("[data-revoke]", async ({ dataset: { revoke, name } }) => {
  const isSure = await confirmDanger(`Revoke “${name}”?`, "Scripts that use it stop working at once.", "Revoke");
  return isSure ? api("DELETE", `/users/me/tokens/${revoke}`) : undefined;
});
