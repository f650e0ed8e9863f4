import { STATUS_CODES } from 'node:http';
import { type Answer, Refusal } from '../exchange.js';

export function errorAnswer(status: number, error = STATUS_CODES[status] ?? 'Error'): Answer {
  return { status, body: { error } };
}

export function refuse(status: number, error?: string): never {
  throw new Refusal(errorAnswer(status, error));
}
