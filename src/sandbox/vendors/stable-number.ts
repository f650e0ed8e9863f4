import { crc32 } from 'node:zlib';

/** A whole number below `bound` that depends only on `seed`, so that every run sees the same figures. */
export function stableNumber(seed: string, bound: number): number {
  return crc32(seed) % bound;
}
