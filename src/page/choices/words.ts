import { columnLetters, listed } from '../../base/text.js';
import type { PreviewColumn } from '../../tables/layout/preview.js';
import { ROLES } from '../../tables/text/roles.js';
import type { Made, Setting } from '../common/state.js';
import { columnsIn } from './follow-columns.js';
import { numbersIn, valuesFor } from './settings.js';

const PHRASES: Partial<Record<string, string>> = {
  'header=none': 'there is no header',
  'seatsRow=none': 'no row holds the seats',
  'skipRows=none': 'every row is counted, totals too',
  'groupColumn=none': 'all rows can be mixed',
  'enabledColumn=none': 'no column marks rows as gone',
  'layout=long': 'each row is one party in one district',
  'layout=party-rows': 'each row is a party, and each column a district or ward',
  'layout=district-rows': 'each row is a district or ward, and each column a party',
  'repeats=add': 'the rows of each party are added up',
  'repeats=keep': 'names that look alike are kept apart',
  'remarks=drop': 'words after a number are dropped',
  'delimiter=none': 'the list is typed lines',
  'hiddenRows=skip': 'only the visible rows count',
  'hiddenRows=keep': 'hidden rows count too',
  'mergedNumbers=first': 'a number in a merged cell holds for its first row',
  'mergedNumbers=each': 'a number in a merged cell holds for each of its rows',
};

/** The rows that a word of `skipRows` or `keepRows` stands for. */
const GROUPS: Partial<Record<string, string>> = {
  sums: 'rows that are sums of others',
  parts: 'rows that only break down another',
  totals: 'rows named as totals',
  notes: 'rows such as “Others”, which may be no entries,',
  empty: 'rows without a length or votes',
  uncounted: 'rows without a count',
  comments: 'rows that start with “#”',
  unreadable: 'rows that cannot be read',
  typed: 'lines with two readings',
};

/** The list that the choices are about. A file has no rows to quote, and typed lines have no columns. */
export interface About {
  readonly rows: readonly string[];
  readonly columns: readonly PreviewColumn[];
}

const quoted = (text: string): string => `“${text.length > 40 ? `${text.slice(0, 40)}…` : text}”`;

/**
 * What a choice says now. The words on its button would not do, since rows move and "that is right" needs its question.
 * They serve only for fields and for options that have no words here.
 */
export function wordsOf({ settings, means, kind, makesTotal }: Made, about: About): string {
  if (kind === 'typed-line' && settings[0]?.[0] === 'keepRows')
    return `${rowsAre(valuesFor('keepRows', settings), about)} read rightly`;
  const options = [...new Set(settings.map(([option]) => option))];
  const phrases = options.map((option) => phraseOf(option, valuesFor(option, settings), about) ?? means);
  if (phrases.length === 0) return means;
  const total =
    kind === 'total' ? ', and the threshold is a share of it' : ', but the votes count towards the threshold';
  return [...new Set(phrases)].join('; ') + (makesTotal ? total : '');
}

function phraseOf(option: string, values: readonly string[], about: About): string | undefined {
  const [value] = values;
  const names = values.flatMap((each) => namesIn([option, each], about.columns));
  const role = Object.values(ROLES).find((each) => each.option === option);
  if (PHRASES[`${option}=${value}`]) return PHRASES[`${option}=${value}`];
  if (option === 'countColumn' && value !== 'none' && about.columns.length === 0)
    return `number ${value} on a line is the count`;
  if (role) return `${names[0] ?? 'no column'} is the ${role.title}`;
  switch (option) {
    case 'skipRows':
      return `${rowsAre(values, about)} left out`;
    case 'keepRows':
      return `${rowsAre(values, about)} counted`;
    case 'header':
      return `${rowsAre(values, about)} the header`;
    case 'skipColumns':
      return value.endsWith('-') ? undefined : `${listed(names)} ${names.length > 1 ? 'are' : 'is'} left out`;
    case 'votesColumns':
      return `the votes are in ${listed(names)}`;
    case 'where': {
      const wanted = values.map((filter) => quoted(filter.slice(filter.indexOf(':') + 1)));
      return `only the rows with ${listed(wanted, wanted.length, 6, 'or')} under ${names[0] ?? 'their column'} count`;
    }
    case 'decimal':
      return `the decimal mark is a ${value}`;
    case 'delimiter':
      return `a ${value} stands between cells`;
    case 'sheet':
      return `the sheet ${quoted(value)} is read`;
    case 'charset':
      return `the file is in ${value}`;
    default:
      return undefined;
  }
}

function namesIn(setting: Setting, columns: About['columns']): string[] {
  return columnsIn(setting, columns).map((index) => {
    const name = columns[index]?.name ?? columnLetters(index);
    return name === columnLetters(index) ? `column ${index + 1}` : quoted(name);
  });
}

/** As in `line 4, “Others 980”, is` or `rows 3 and 5 to 7 are`. */
function rowsAre(parts: readonly string[], { rows, columns }: About): string {
  if (GROUPS[parts[0]]) return `${GROUPS[parts[0]]} are`;
  const noun = rows.length > 0 && columns.length === 0 ? 'line' : 'row';
  const ranges = parts.map((part) => part.replace(/-$/, ' onwards').replace('-', ' to '));
  if (parts.length > 1 || numbersIn(parts[0]).length !== 1) return `${noun}s ${listed(ranges)} are`;
  const [row] = numbersIn(parts[0]);
  return `${noun} ${row}${rows[row - 1] ? `, ${quoted(rows[row - 1])},` : ''} is`;
}
