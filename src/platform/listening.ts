import { badInput, errorCode } from '../model/errors.js';

const LISTEN_FAULTS: Record<string, string> = {
  EADDRINUSE: 'the port is in use. Choose another with --port.',
  EACCES: 'this user may not open that port. Choose another with --port.',
  EADDRNOTAVAIL: 'that is not an address of this machine.',
  ENOTFOUND: 'that host name is unknown.',
  EAI_AGAIN: 'that host name is unknown.',
};

/** The error in a user's words, if it is one that they can put right. */
export function listenFault(error: unknown, host: string, port: number): unknown {
  const fault = LISTEN_FAULTS[errorCode(error) ?? ''];
  return fault ? badInput(`Cannot listen on ${host}:${port}: ${fault}`) : error;
}
