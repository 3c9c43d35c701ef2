/** Gives every agent one of its favourite pieces, by augmenting paths. Undefined if that cannot be done. */
export function match(favourites: readonly (readonly number[])[]): number[] | undefined {
  const pieceOf: number[] = [];

  const place = (agent: number, tried: Set<number>): boolean => {
    const free = favourites[agent].find((piece) => !pieceOf.includes(piece));
    const found =
      free ?? favourites[agent].find((piece) => !tried.has(piece) && place(pieceOf.indexOf(piece), tried.add(piece)));
    if (found !== undefined) pieceOf[agent] = found;
    return found !== undefined;
  };

  return favourites.every((_, agent) => place(agent, new Set())) ? pieceOf : undefined;
}
