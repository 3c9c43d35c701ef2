import { flag, text, wholeNumber } from '../request/fields.js';

/** The flags of a subcommand whose answer shares out names. */
export const LIST_FLAGS = {
  shard: wholeNumber('Print only the names in this shard, counted from 1. It needs `whole` or `reorder`.', 1),
  lists: text('Also write the names in each shard to a file: PREFIX1, PREFIX2 and so on.'),
  null: flag('End each name with a zero byte and not a line end, also in a `literal` list that is read.'),
};
