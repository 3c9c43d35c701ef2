const PLACE = /\b(precinct|district|region|state|borough|county|constituency|ward)\b/i;

interface Sampled {
  readonly name: string;
  readonly values: readonly string[];
}

/** What a grid calls its places, or else wards. Undefined where years or percentages suggest a series of polls. */
export function placeWordOf(columns: readonly Sampled[]): { one: string; many: string } | undefined {
  const heads = [columns[0].values[0], ...columns.slice(0, 3).map(({ name }) => name)].join('\n');
  const named = PLACE.exec(heads)?.[1].toLowerCase();
  const isSeries = /\b(19|20)\d\d\b/.test(heads) || columns.some(({ values }) => values[0]?.endsWith('%'));
  const one = named ?? (isSeries ? undefined : 'ward');
  return one === undefined ? undefined : { one, many: `${one.replace(/y$/, 'ie')}s` };
}
