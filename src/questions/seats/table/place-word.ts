const PLACE = /\b(precinct|district|region|state|borough|county|constituency|ward)\b/i;

/** What a table calls its places, going by its first cells. Without such a word they are wards. */
export function placeWordOf(
  columns: readonly { name: string; values: readonly string[] }[],
): [one: string, many: string] {
  const cells = columns.slice(0, 3).flatMap(({ name, values }) => [name, values[0] ?? '']);
  const word = PLACE.exec(cells.join('\n'))?.[1].toLowerCase() ?? 'ward';
  return [word, `${word.replace(/y$/, 'ie')}s`];
}
