import { type Logger, pino } from "pino";
import pretty from "pino-pretty";
import type { Config } from "./config.js";

const LONGEST_MESSAGE = 500;

/** JSON lines on standard error, or readable ones if that is a terminal. */
export function createLog(config: Config): Logger {
  const output = process.stderr.isTTY
    ? pretty({
        destination: 2,
        singleLine: true,
        ignore: "pid,hostname",
        translateTime: "SYS:HH:MM:ss",
      })
    : pino.destination(2);
  return pino(
    {
      level: config.COSTSHARE_LOG_LEVEL,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
      serializers: { err: describeError },
    },
    output,
  );
}

/** Leaves out an error's other properties, in which drivers keep queries, values and passwords. */
function describeError({ name, message, stack, code }: NodeJS.ErrnoException): object {
  const frames = stack?.split("\n").filter((line) => line.startsWith("    at "));
  return {
    type: name,
    code,
    message: message?.slice(0, LONGEST_MESSAGE),
    stack: frames?.join("\n"),
  };
}
