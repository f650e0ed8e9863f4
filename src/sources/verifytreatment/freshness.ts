// A record keeps its last answer while the next is on its way, so a re-verification is compared with what was there.
import { createHash } from 'node:crypto';
import { z } from 'zod';
import type { EligibilityAnswer } from '../../model/eligibility/answer.js';
import { answerOf } from './answer.js';
import { hasFailed } from './rejection.js';
import type { Vob } from './shapes.js';

const IN_PROGRESS = /pending|processing|progress|queued|verifying/i;

const marks = z.object({ cache: z.string(), failure: z.string(), updatedAt: z.string().nullable() });
const ticket = z.object({ recordId: z.string(), before: marks.nullable() });

/** What a record held before a question. It goes into the ticket, so it holds no patient data. */
export type Marks = z.infer<typeof marks>;
type Ticket = z.infer<typeof ticket>;

function digestOf(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value)).digest('base64url').slice(0, 16);
}

export function marksOf(vob: Vob): Marks {
  return {
    cache: digestOf(vob.json.cache ?? null),
    failure: digestOf([hasFailed(vob), vob.error, vob.error_status, vob.error_status_code, vob.error_ref]),
    updatedAt: vob.updated_at,
  };
}

export function writeTicket(content: Ticket): string {
  return Buffer.from(JSON.stringify(content)).toString('base64url');
}

export function readTicket(text: string): Ticket {
  return ticket.parse(JSON.parse(Buffer.from(text, 'base64url').toString()));
}

/** The record's answer, unless it is the one that was there `before`. */
export function newAnswer(vob: Vob, before: Marks | null): EligibilityAnswer | null {
  const answer = answerOf(vob);
  if (!answer || !before) return answer;
  const now = marksOf(vob);
  const settled = !IN_PROGRESS.test(`${vob.status} ${vob.cache?.status}`);
  const touched = now.updatedAt !== before.updatedAt;
  if (hasFailed(vob)) return now.failure !== before.failure || (settled && (touched || !now.updatedAt)) ? answer : null;
  if (!settled) return null;
  if (now.cache !== before.cache) return answer;
  if (vob.cache?.reference_number || !touched) return null;
  const warning =
    'This answer repeats the last one, and has no reference number to show that the payer was asked anew.';
  return { ...answer, warnings: [...answer.warnings, warning] };
}
