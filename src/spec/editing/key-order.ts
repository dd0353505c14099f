import { listingFormat } from "../format/application-format.ts";
import { SECTION_KEYS } from "../format/section-keys.ts";
import { elementFormat, fieldFormat, specFormat, transactionFormat } from "../format/spec-format.ts";

/** Where a new key goes among those that are written. */
export const KEY_ORDER = {
  spec: Object.keys(specFormat.shape),
  element: Object.keys(elementFormat.shape),
  transaction: Object.keys(transactionFormat.shape),
  field: Object.keys(fieldFormat.shape),
  section: SECTION_KEYS.all.map(([key]) => key),
  listing: Object.keys(listingFormat.shape),
  topic: [],
  menu: [],
};
