// Solves a plan's inputs again with one of the paper's methods, or with all six.
import { api, messageOf } from "../lib/api.js";
import { fill, find, pageData } from "../lib/dom.js";

const form = find("#methods-form", HTMLFormElement);

form.addEventListener("submit", async (event) => {
  event.preventDefault();
  const { method, ...numbers } = Object.fromEntries(new FormData(form));
  const settings = Object.fromEntries(Object.entries(numbers).map(([name, text]) => [name, Number(text)]));
  // A method is judged on a fresh plan, under a name of its own.
  const { name: _, revises: __, revise_within: ___, ...inputs } = pageData("request");
  const path = event.submitter?.id === "use-method" ? "/plans" : "/comparisons";
  try {
    const { id } = await api("POST", path, { ...inputs, ...settings, method, campaign_id: form.dataset.campaign });
    location.assign(`${path}/${id}`);
  } catch (error) {
    fill(find("#methods-error"), messageOf(error));
  }
});
