import { type Option, piecesOf } from '../advice.js';
import type { Fault } from '../errors.js';
import { byId, type Child, make, write } from './elements.js';
import { controlsOf, state } from './state.js';

export const ROLES: Readonly<Record<string, string>> = {
  lengthColumn: 'length',
  inchesColumn: 'inches',
  countColumn: 'count',
  nameColumn: 'name',
  unitColumn: 'unit',
  enabledColumn: 'enabled',
  votesColumn: 'votes',
  exemptColumn: 'exempt',
  baseSeatsColumn: 'base',
  minSeatsColumn: 'fewest seats',
  maxSeatsColumn: 'most seats',
  districtColumn: 'district',
  seatsColumn: 'seats',
};

export function nameOf([option, value]: Option): string {
  if (Object.hasOwn(ROLES, option))
    return value === 'none' ? `no ${ROLES[option]} column` : `column ${value} as ${ROLES[option]}`;
  if (option === 'header') return value === 'none' ? 'no header' : `row ${value} as header`;
  if (option === 'skipRows') return value.endsWith('none') ? 'count every row' : `skip row ${value}`;
  return option === 'delimiter' ? `cells parted by ${value}` : `${option} ${value}`;
}

/** What is said to a caller of the routes, and the same to a person at this page. */
const PHRASES: [RegExp, string][] = [
  [/([Tt]he) body/g, '$1 file'],
  [/, and send that/, ''],
  [/[Ss]end the table to \/apportion\/districts/, 'Tick “Many districts”'],
  [/, Tick/, ', tick'],
  [/send the table to \/apportion/, 'untick “Many districts”'],
  [/ask for text\/csv/, 'download the CSV'],
  [/With k = /, 'With the number of pieces at '],
  [/is k = /, 'is '],
  [/([Ll]ower) k\b/, '$1 the number of pieces'],
  [/maxLength/g, 'the longest part'],
  [/minOffcut/g, 'the least offcut'],
  [/Add $/, 'Choose '],
  [/add $/, 'choose '],
];

/** A message in the page's words. The options that it advises become buttons, which main.ts listens to. */
export function worded(message: string): Child[] {
  return piecesOf(message).map((piece): Child => {
    if ('quoted' in piece) return piece.quoted;
    if ('words' in piece) return PHRASES.reduce((words, [phrase, ours]) => words.replace(phrase, ours), piece.words);
    const { options } = piece;
    const [[option, value]] = options;
    if (option === 'seats') return value === '' ? 'the field “Seats”' : value;
    if (value === '') return Object.hasOwn(ROLES, option) ? `the role “${ROLES[option]}”` : 'what to leave out';
    const choice = String(new URLSearchParams(options.map((each) => [...each])));
    return make('button', { type: 'button', className: 'choice', value: choice }, options.map(nameOf).join(', '));
  });
}

/** A field of the open tab or the key, or else `general`, and what is wrong with it. */
export type Message = readonly [about: string, text: string];

/** `fallback` is the field that a fault without a place most likely concerns. */
export function messagesOf(faults: readonly Fault[], fallback: string, lines?: readonly number[]): Message[] {
  return faults.map(({ pointer, detail }) => {
    const [, given, index] = pointer.split('/');
    const field = state.tab === 'split' && /^(parts|cuts|maxLength)$/.test(given) ? 'amount' : given;
    const line = lines?.[Number(index)];
    const about = controlsOf(state.tab).some(({ name, type }) => name === field && type !== 'checkbox')
      ? field
      : given
        ? 'list'
        : fallback;
    return [
      about,
      line
        ? `Line ${line}: ${detail}`
        : /^The field "\w+" is required\. |^Give one of parts/.test(detail)
          ? 'Fill this in.'
          : detail,
    ];
  });
}

/** Replaces all messages. No old answer stays beside one. */
export function showMessages(messages: readonly Message[]): void {
  const paragraphsAbout = (field: string): Child[] =>
    messages.filter(([about]) => about === field).map(([, text]) => make('p', {}, ...worded(text)));
  for (const control of [byId<HTMLInputElement>('key'), ...controlsOf(state.tab)]) {
    const paragraphs = paragraphsAbout(control.name || 'key');
    write(`${control.id}-error`, ...paragraphs);
    control.ariaInvalid = String(paragraphs.length > 0);
    if (paragraphs.length > 0) control.closest('details')?.setAttribute('open', '');
  }
  write('general-error', ...paragraphsAbout('general'));
  byId('solution').hidden = messages.length > 0;
  byId('no-answer').hidden = messages.every(([about]) => about === 'general');
}
