const SLAB_LENGTH = 4096;

let slab = new Float64Array(0);
let used = 0;

/**
 * A new array of zeros. Short ones are cut from a shared slab, as Node does with buffers: giving each
 * its own memory takes longer than all the arithmetic of a small coalition.
 */
export function floats(length: number): Float64Array {
  if (length > SLAB_LENGTH / 8) return new Float64Array(length);
  if (used + length > slab.length) {
    slab = new Float64Array(SLAB_LENGTH);
    used = 0;
  }
  return slab.subarray(used, (used += length));
}
