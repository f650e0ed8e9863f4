import { z } from 'zod';
import { acknowledge, acknowledgementFields, changeHeading } from './changes.js';
import { type Context, type Endpoint, type Result, stateCode } from './context.js';
import { claimSchema, validateClaim } from './decisions.js';
import { mentions, policyNamed } from './policies.js';
import { listed, policyReference } from './shapes.js';
import { decide, verdictShape } from './verdict.js';

// The vendor publishes the tools' inputs but not their results, so the results are laid out freely.

const format = { response_format: z.enum(['concise', 'detailed']).default('concise') };
const offset = z.int().min(0).default(0);

function tool<Input>(
  name: string,
  scope: 'read' | 'write',
  schema: z.ZodType<Input>,
  run: (context: Context, input: Input) => unknown,
) {
  const needsApproval = scope === 'write';
  const description = `Synthetic tool: ${name.replaceAll('_', ' ')}.`;
  return {
    listing: () => ({
      name,
      description,
      required_scope: scope,
      requires_approval: needsApproval,
      input_schema: z.toJSONSchema(schema, { io: 'input' }),
    }),
    name,
    invoke(context: Context): Result {
      const input = context.bodyAs(schema);
      if (needsApproval && context.request.headers[`x-${context.options.edition}-approval`] !== 'reviewed') {
        return { status: 202, data: { tool: name, approval_status: 'required' } };
      }
      return {
        data: { tool: name, approval_status: needsApproval ? 'approved' : 'not_required', result: run(context, input) },
      };
    },
  };
}

function window(items: object[], { offset, limit }: { offset: number; limit: number }): object {
  return {
    items: items.slice(offset, offset + limit),
    result_window: { offset, limit, has_more: offset + limit < items.length },
  };
}

const TOOLS = [
  tool(
    'check_coverage',
    'read',
    z.strictObject({ ...format, code: z.string().min(1), state: stateCode.optional() }),
    (context, { code, state }) => verdictShape(context, decide(context, { procedure_codes: [code], state })),
  ),
  tool('validate_claim', 'read', claimSchema.extend(format), (context, claim) => validateClaim(context, claim).data),
  tool(
    'find_policies',
    'read',
    z
      .strictObject({
        ...format,
        search_query: z.string().optional(),
        policy_id: z.string().optional(),
        limit: z.int().min(1).max(20).default(10),
        offset,
      })
      .refine((input) => input.search_query || input.policy_id, 'Give search_query or policy_id'),
    (context, input) => {
      const found = input.policy_id
        ? [policyNamed(context, input.policy_id)]
        : context.library.active.filter((policy) => mentions(policy, input.search_query));
      return window(
        found.map((policy) => policyReference(context, policy)),
        input,
      );
    },
  ),
  tool(
    'check_updates',
    'read',
    z.strictObject({
      ...format,
      codes: z.array(z.string()).max(20).optional(),
      days_back: z.int().min(1).max(90).default(30),
      limit: z.int().min(1).max(25).default(10),
      offset,
    }),
    ({ library }, { codes, days_back, ...range }) => {
      const found = library.changesWithin(days_back).filter(({ policy }) => !codes || listed(policy, codes).length > 0);
      return window(found.map(changeHeading), range);
    },
  ),
  tool(
    'acknowledge_policy_change',
    'write',
    z.strictObject({ ...format, ...acknowledgementFields }),
    (context, { diff_id }) => acknowledge(context, diff_id).data,
  ),
];

export const agentEndpoints: Endpoint[] = [
  { method: 'GET', path: '/agent/tools', handle: () => ({ data: { tools: TOOLS.map(({ listing }) => listing()) } }) },
  ...TOOLS.map(({ name, invoke }): Endpoint => ({ method: 'POST', path: `/agent/tools/${name}`, handle: invoke })),
];
