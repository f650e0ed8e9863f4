import type { Segment } from './segments.js';

/** An EB and the segments that follow it, up to the next EB or HL. */
export interface BenefitLoop {
  eb: Segment;
  details: Segment[];
  /** The NM1s of related parties. Their other segments are not the benefit's. */
  parties: Segment[];
}

/** One HL: a payer (20), a provider (21), a subscriber (22) or a dependent (23). */
export interface Level {
  code: string | null;
  parent: Level | null;
  hasChildren: boolean;
  /** Everything under this HL, as it came. */
  segments: Segment[];
  /** What comes before the first EB, and so describes the party itself. */
  own: Segment[];
  benefits: BenefitLoop[];
}

/** Sorts a transaction's segments into its header and its levels, in document order. */
export function readLoops(segments: Segment[]): { header: Segment[]; levels: Level[] } {
  const header: Segment[] = [];
  const levels: Level[] = [];
  const byId = new Map<string | null, Level>();
  const latest = new Map<number, Level>();
  let inRelatedParty = false;

  for (const segment of segments) {
    if (segment.id === 'HL') {
      const code = segment.at(3);
      const named = byId.get(segment.at(2));
      // HL02 names the parent. When it names nothing above this level, document order does.
      const parent = (named && Number(named.code) < Number(code) ? named : latest.get(Number(code) - 1)) ?? null;
      const level: Level = { code, parent, hasChildren: false, segments: [], own: [], benefits: [] };
      if (parent) parent.hasChildren = true;
      levels.push(level);
      byId.set(segment.at(1), level);
      latest.set(Number(code), level);
    }
    const level = levels.at(-1);
    if (!level) {
      header.push(segment);
      continue;
    }
    level.segments.push(segment);
    if (['HL', 'EB', 'LS', 'LE'].includes(segment.id)) inRelatedParty = segment.id === 'LS';
    const benefit = level.benefits.at(-1);
    if (segment.id === 'EB') level.benefits.push({ eb: segment, details: [], parties: [] });
    else if (benefit && segment.id === 'NM1') benefit.parties.push(segment);
    else if (!inRelatedParty || segment.id === 'AAA') (benefit?.details ?? level.own).push(segment);
  }
  return { header, levels };
}
