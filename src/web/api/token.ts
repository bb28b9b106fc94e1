// In localStorage, so that the playground is signed in whenever the workbench is.
const KEY = "costshare:token";

export const hasToken = (): boolean => localStorage.getItem(KEY) !== null;
export const storeToken = (token: string): void => localStorage.setItem(KEY, token);
export const clearToken = (): void => localStorage.removeItem(KEY);

export function authorization(token = localStorage.getItem(KEY)): Record<string, string> {
  return token === null ? {} : { authorization: `Bearer ${token}` };
}
