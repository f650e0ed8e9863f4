import type { Day } from './dates.js';

export type Source =
  | 'KEEPER'
  | 'VERITY'
  | 'VERIFYTREATMENT'
  | 'ZUUB'
  | 'STEDI'
  | 'NPPES_API'
  | 'NPPES_FILE'
  | 'RATE_FILE'
  | 'MEDICARE_FILE'
  | 'UPLOAD';

export interface Provenance {
  source: Source;
  detail: string | null;
  publishedOn: Day | null;
  retrievedAt: Date;
  synthetic: boolean;
}
