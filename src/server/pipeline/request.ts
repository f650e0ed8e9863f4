import { UserError } from '../../model/errors.js';
import { isObject, type JsonObject } from '../../model/json.js';

export interface OperationRequest {
  query: string | undefined;
  variables: JsonObject | undefined;
  operationName: string | undefined;
  /** A published operation's id, or the hash of an automatic persisted query. */
  id: string | undefined;
  /** Whether the id came as `extensions.persistedQuery`. */
  mayRegister: boolean;
}

export function badRequest(message: string): UserError {
  return new UserError('BAD_REQUEST', message);
}

function textOf(name: string, value: unknown): string | undefined {
  if (value === undefined || value === null || typeof value === 'string') return value || undefined;
  throw badRequest(`\`${name}\` must be text.`);
}

/** In a URL, an object is JSON text. */
function objectOf(name: string, given: unknown, isFromUrl: boolean): JsonObject | undefined {
  try {
    const value = isFromUrl && typeof given === 'string' ? JSON.parse(given || 'null') : given;
    if (value === undefined || value === null || isObject(value)) return value ?? undefined;
  } catch {
    // The parser's message would quote the text.
  }
  throw badRequest(`\`${name}\` must be a JSON object.`);
}

export function readRequest(payload: unknown, isFromUrl: boolean): OperationRequest {
  if (!isObject(payload)) throw badRequest('The request must be one JSON object, with `query` or `documentId`.');
  const extensions = objectOf('extensions', payload.extensions, isFromUrl);
  const persisted = objectOf('extensions.persistedQuery', extensions?.persistedQuery, false);
  if (persisted && persisted.version !== 1) throw badRequest('`extensions.persistedQuery.version` must be 1.');
  const named = textOf('documentId', payload.documentId) ?? textOf('doc_id', payload.doc_id);
  return {
    query: textOf('query', payload.query),
    variables: objectOf('variables', payload.variables, isFromUrl),
    operationName: textOf('operationName', payload.operationName),
    id: named ?? textOf('extensions.persistedQuery.sha256Hash', persisted?.sha256Hash),
    mayRegister: !named && !!persisted,
  };
}
