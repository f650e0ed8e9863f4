import type { EligibilityAnswer } from '../../model/eligibility/answer.js';
import { UnreadableReply } from '../../platform/upstream/errors.js';
import { unreadable } from '../../platform/upstream/failures.js';
import type { Vendor } from '../../platform/upstream/vendor.js';
import type { Webhook } from '../eligibility-source.js';
import { readAnswer } from './answer.js';
import { correlated, type Delivery, delivery, parseAssumed } from './assumed-layouts.js';

function settle(vendor: Vendor, bodies: unknown[]): EligibilityAnswer | null {
  const attempts: { body: unknown; stated: Delivery }[] = [];
  let fault: UnreadableReply | undefined;
  for (const body of bodies) {
    try {
      attempts.push({ body, stated: parseAssumed(delivery, body) });
    } catch (error) {
      if (!(error instanceof UnreadableReply)) throw error;
      fault ??= error;
    }
  }
  attempts.sort((a, b) => a.stated.retryStatus.attempt - b.stated.retryStatus.attempt);
  const success = attempts.findLast(({ stated }) => stated.status === 'Succeeded');
  // What cannot be read may be the success, so no failure stands in for it.
  if (!success && fault) throw unreadable(vendor, fault);
  const last = success ?? attempts.findLast(({ stated }) => !stated.retryStatus.willRetry);
  return last ? readAnswer(last.stated, last.body) : null;
}

export function zuubWebhook(vendor: Vendor, secret: string): Webhook {
  return { secret, ticketOf: (body) => parseAssumed(correlated, body), settle: (bodies) => settle(vendor, bodies) };
}
