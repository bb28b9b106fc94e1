/** Without case and accents, so that "Mär" is "mar". */
export function fold(text: string): string {
  return text
    .normalize("NFKD")
    .replace(/[\u0300-\u036f]/g, "")
    .normalize("NFC")
    .toLowerCase();
}

/** The folded words, numbers and signs of a heading. "unitCost2" has three. */
export function wordsOf(text: string): string[] {
  const spaced = text.replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " ");
  return fold(spaced).match(/[\p{L}\p{M}]+|\d+|[\p{Sc}%]/gu) ?? [];
}
