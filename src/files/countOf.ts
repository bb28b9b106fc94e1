/** How many characters of `text` are among `characters`. Allocates nothing. */
export function countOf(characters: string, text: string): number {
  let found = 0;
  for (const character of characters) {
    for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) found++;
  }
  return found;
}
