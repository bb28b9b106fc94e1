/** A number as it appears in a message, whatever the server's locale: 1200 is "1,200". */
export function figure(amount: number): string {
  return amount.toLocaleString("en-US");
}
