import { printable } from "../errors/wording.js";

const REASONS: Partial<Record<string, string>> = {
  ENOENT: "there is no such file or folder",
  EISDIR: "it is a folder",
  EACCES: "you have no permission",
};

export function fileError(action: "read" | "write", file: string, cause: unknown): Error {
  const { code = "", message } = cause as NodeJS.ErrnoException;
  return new Error(
    `Cannot ${action} "${printable(file)}": ${REASONS[code] ?? message}. Check the path.`,
    { cause },
  );
}
