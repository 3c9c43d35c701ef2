export const MEDIA_TYPES = {
  json: 'application/json',
  ndjson: 'application/x-ndjson',
  csv: 'text/csv',
  tsv: 'text/tab-separated-values',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
  /** A form upload, which holds one of the others as a file. */
  form: 'multipart/form-data',
  svg: 'image/svg+xml',
  /** Text for people, which only the command writes. */
  text: 'text/plain',
} as const;

export type Format = keyof typeof MEDIA_TYPES;

/** A request's body as it came. Plain data, so that it can go to another thread. */
export interface Upload {
  readonly bytes: Uint8Array;
  readonly format: Format;
  readonly charset: string | undefined;
  /** Set for a file, as a form or the command has it. Its JSON may be a bare list, to which the query adds the other fields. */
  readonly isFile?: boolean;
}
