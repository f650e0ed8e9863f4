import { GraphQLError, Kind, validate } from 'graphql';
import { UserError } from '../model/errors.js';
import type { Environment } from '../platform/config.js';
import { appraise } from './pipeline/cost.js';
import { parseWithinLimits, pastLimit } from './pipeline/shape.js';
import { buildSchema } from './schema.js';
import { parseServerSettings } from './settings.js';

/** Says what would keep a document from running, whatever its variables. */
export function documentChecker(environment: Environment): (text: string) => { name: string | null; faults: string[] } {
  const [schema, settings] = [buildSchema(), parseServerSettings(environment)];
  return (text) => {
    try {
      const parsed = parseWithinLimits(text, settings);
      const operations = parsed.document.definitions.filter((node) => node.kind === Kind.OPERATION_DEFINITION);
      const faults = validate(schema, parsed.document);
      const isTooCostly =
        faults.length === 0 &&
        operations.some((operation) => appraise(schema, parsed, operation).cost > settings.MAX_COST);
      return {
        name: operations[0]?.name?.value ?? null,
        faults: [...faults, ...(isTooCostly ? [pastLimit('Its cost', 'MAX_COST', settings)] : [])].map(
          ({ message }) => message,
        ),
      };
    } catch (error) {
      if (error instanceof GraphQLError || error instanceof UserError) return { name: null, faults: [error.message] };
      throw error;
    }
  };
}
