export type Option = readonly [name: string, value: string];

/** A part of a message: our words, a user's text in quotes, or options that it advises. A value may be left open. */
export type Piece = { readonly words: string } | { readonly quoted: string } | { readonly options: readonly Option[] };

/** Messages speak to a caller of the routes. This takes one apart, so that the command and the page can reword it. */
export function piecesOf(message: string): Piece[] {
  const pieces: Piece[] = [];
  let words = '';
  const add = (piece?: Piece): void => {
    if (words !== '') pieces.push({ words: words.replace(/ (?:to|in) the query/g, '') });
    if (piece !== undefined) pieces.push(piece);
    words = '';
  };
  for (const [token] of message.matchAll(/"(?:[^"\\]|\\.)*"|[^ ]+| /gy)) {
    if (token.startsWith('"')) add({ quoted: token });
    else if (/^[a-z]+=/i.test(token)) {
      const advised = token.replace(/[.,;]$/, '');
      add({ options: [...new URLSearchParams(advised)] });
      words = token.slice(advised.length);
    } else words += token;
  }
  add();
  return pieces;
}
