// Kept for the whole origin, so that the playground is signed in whenever the workbench is.
const KEY = "costshare:token";

export const hasToken = (): boolean => localStorage.getItem(KEY) !== null;
export const keepToken = (token: string): void => localStorage.setItem(KEY, token);
export const forgetToken = (): void => localStorage.removeItem(KEY);

export function authorization(token = localStorage.getItem(KEY)): Record<string, string> {
  return token === null ? {} : { authorization: `Bearer ${token}` };
}
