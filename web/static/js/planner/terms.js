// What was agreed with vendors for this campaign, and the agency's fee.
import { sentenceList } from "./sentence-list.js";
import { sellers } from "./sentence-row.js";
import { AGENCY_FEE, TERMS } from "./sentences.js";
import { state } from "./store.js";

export function startTerms() {
  sentenceList({
    kind: "term",
    field: "terms",
    sentences: () => (state.inputs.terms.length < sellers().length ? [TERMS] : []),
    sentenceOf: () => TERMS,
    settings: { agency_fee: AGENCY_FEE },
  });
}
