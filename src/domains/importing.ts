import type { OnBytes } from '../platform/files/input.js';
import type { Skipped } from '../platform/files/tally.js';

export interface ImportOptions {
  /** Marks everything imported as made-up data. */
  synthetic?: boolean;
  onBytes?: OnBytes;
}

/** What every import reports beside its counts. */
export interface ImportFindings {
  skipped: Skipped[];
  warnings: string[];
}
