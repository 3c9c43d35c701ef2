import { quote } from '../../../errors.js';
import type { Districts } from '../../../intake/districts.js';
import { Numbering } from '../../../intake/numbering.js';
import type { Report } from '../report.js';

type Place = (list: number, field: 'name' | 'district') => { row: number; column: string };

/** Warns of the first party that stands twice in a district, and of the first name that is spelt in two ways. */
export function doubtNames({ heads, entries }: Districts, placeOf: Place, report: Report): void {
  const parties = new Numbering();
  const spellings = { name: new Spellings(), district: new Spellings() };
  const doubtSpelling = (name: string, list: number, field: 'name' | 'district'): void => {
    const other = spellings[field].firstLike(name);
    if (other === undefined) return;
    const detail = `${quote(other)} and ${quote(name)} were read as two ${field === 'name' ? 'parties' : 'districts'}. If they are one, spell them alike.`;
    report.warn({ detail, ...placeOf(list, field) });
  };
  const lastSeen = new Int32Array(entries.length).fill(-1);
  let hasRepeated = false;
  for (const [district, { name = '', from, to }] of heads.entries()) {
    doubtSpelling(name, from, 'district');
    for (let list = from; list < to; list++) {
      const party = entries.labels.at(list) ?? '';
      const number = parties.numberOf(party);
      if (lastSeen[number] < 0) doubtSpelling(party, list, 'name');
      else if (lastSeen[number] === district && party !== '' && !hasRepeated) {
        // The rows may be finer than the districts, such as polling stations.
        const cause = `${quote(party)} stands more than once in ${quote(name)}, and each was read as a list of its own.`;
        const remedy = 'Add up its votes, or choose the districts with districtColumn= in the query.';
        report.warn({ detail: `${cause} ${remedy}`, ...placeOf(list, 'name') });
        hasRepeated = true;
      }
      lastSeen[number] = district;
    }
  }
}

/** Takes names that all differ, and finds the first that does so only in case, width, spaces or a last point. */
class Spellings {
  private readonly keys = new Numbering();
  private readonly names: string[] = [];
  private isFound = false;

  firstLike(name: string): string | undefined {
    if (this.isFound) return undefined;
    const number = this.keys.numberOf(
      name
        .normalize('NFKC')
        .toLowerCase()
        .replace(/\s|\.$/g, ''),
    );
    this.isFound = number < this.names.length;
    this.names.push(name);
    return this.isFound ? this.names[number] : undefined;
  }
}
