/** A column as a spreadsheet names it: 1 is A, and 27 is AA. */
export function columnLetters(column: number): string {
  if (column === 0) return "";
  return (
    columnLetters(Math.floor((column - 1) / 26)) + String.fromCharCode(65 + ((column - 1) % 26))
  );
}
