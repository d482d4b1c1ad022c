// Inviting people, and saying what each may do.
/** @import { components } from "../lib/openapi.js" */
import { api } from "../lib/api.js";
import { confirmDanger } from "../lib/dialog.js";
import { h, pageData } from "../lib/dom.js";
import { localTime } from "../lib/format.js";
import { askUntilSaved, handleRowActions, onPress, showOnce, textField } from "./forms.js";

/** @typedef {components["schemas"]["User"]} Person */
/** @typedef {components["schemas"]["Invitation"]} Invitation */

/** @type {{people: Person[], workspaces: components["schemas"]["Workspace"][]}} */
const { people, workspaces } = pageData("team");
const ROLES = { "": "No access", planner: "Planner", viewer: "Viewer" };

/** @param {DOMStringMap} row */
function personIn(row) {
  return /** @type {Person} */ (people.find(({ id }) => id === row.person));
}

/** @param {Partial<Person>} person */
function personForm({ id, name = "", email = "", admin = false, roles = {} }) {
  const nameField = textField("name", "Name", { value: name, maxlength: 200 });
  const emailField = textField("email", "Email", { type: "email", value: email, required: !id || email !== "" });
  const isAdmin = h("input", { id: "admin", type: "checkbox", checked: admin });
  const choices = workspaces.map((workspace) => {
    const options = Object.entries(ROLES).map(([value, text]) =>
      h("option", { value, selected: value === roles[workspace.id] }, text),
    );
    return { workspace, select: h("select", { id: `role-${workspace.id}` }, ...options) };
  });
  const rows = choices.flatMap(({ workspace, select }) => [
    h("label", { for: select.id }, workspaces.length > 1 ? workspace.name : "Role"),
    select,
  ]);
  const roleList = h("div", { class: "roles", hidden: admin }, ...rows);
  isAdmin.addEventListener("change", () => roleList.toggleAttribute("hidden", isAdmin.checked));
  const adminChoice = h("label", { class: "choice" }, isAdmin, "Administrator: sees everything, and manages people");
  return {
    body: [nameField.element, emailField.element, roleList, adminChoice],
    fields: () => ({ name: nameField.input.value, email: emailField.input.value || undefined, admin: isAdmin.checked }),
    /** @param {Person} saved */
    async saveRoles(saved) {
      for (const { workspace, select } of choices) {
        if (select.value === (saved.roles[workspace.id] ?? "")) continue;
        const path = `/workspaces/${workspace.id}/members/${saved.id}`;
        await (select.value ? api("PUT", path, { role: select.value }) : api("DELETE", path));
      }
    },
  };
}

/** @param {Invitation} invitation */
function showLink({ name, link, link_expires_at }) {
  const advice = `Send this link to ${name}, and to nobody else. It works once, until ${localTime(link_expires_at)}.`;
  return showOnce("The link that sets the password", advice, link);
}

onPress("#invite", async () => {
  // With several clients, nobody gets into one by default.
  const form = personForm({ roles: workspaces.length === 1 ? { [workspaces[0].id]: "planner" } : {} });
  /** @type {Invitation | undefined} */
  let invitation;
  await askUntilSaved({ title: "Invite someone", body: form.body, label: "Make the invitation" }, async () => {
    invitation ??= /** @type {Invitation} */ (await api("POST", "/users", form.fields()));
    await form.saveRoles(invitation);
  });
  return invitation && showLink(invitation);
});

handleRowActions({
  edit(row) {
    const person = personIn(row);
    const form = personForm(person);
    return askUntilSaved({ title: `Change ${person.name}`, body: form.body, label: "Save" }, async () => {
      await form.saveRoles(person);
      return api("PATCH", `/users/${person.id}`, form.fields());
    });
  },
  link: async (row) => showLink(await api("POST", `/users/${row.person}/link`)),
  reactivate: (row) => api("PATCH", `/users/${row.person}`, { active: true }),
  async deactivate(row) {
    const consequence =
      "They are signed out at once, and their tokens end. Their work and their links for clients stay.";
    const isSure = await confirmDanger(`Deactivate ${personIn(row).name}?`, consequence, "Deactivate");
    return isSure ? api("PATCH", `/users/${row.person}`, { active: false }) : undefined;
  },
});
