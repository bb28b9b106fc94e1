/** Hears how much of a computation is done, from 0 to 1. The fraction never falls. */
export type OnProgress = (fraction: number) => void;
