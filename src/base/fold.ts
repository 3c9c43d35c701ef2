const WITHOUT_MARK: Record<string, string> = { ł: 'l', ø: 'o', æ: 'ae', ß: 'ss', ð: 'd', þ: 'th' };

/** Words as they are compared: in lower case, without accents, and with one space for all that stands between them. */
export const fold = (text: string): string =>
  text
    .toLowerCase()
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .replace(/[łøæßðþ]/g, (letter) => WITHOUT_MARK[letter])
    .replace(/[^a-z\dа-я\u3040-\ud7af]+/g, ' ')
    .trim();
