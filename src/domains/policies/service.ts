import { z } from 'zod';
import { type BillingCode, type Code, canonicalCode, codeKey, looksLikeDiagnosis } from '../../model/codes.js';
import { badInput, UserError } from '../../model/errors.js';
import { groupBy, indexBy } from '../../model/lists.js';
import type { CodeGroup, CodeRole, PolicySection, PolicyStatus, PolicyType } from '../../model/policies.js';
import type { Source } from '../../model/provenance.js';
import { type Caller, requireScope } from '../../platform/access.js';
import type { Db } from '../../platform/database/database.js';
import { type Optional, optionalList, optionalState, optionalText, requiredText, searchText } from '../arguments.js';
import { codeLoader, keyedLoader, loaderByArguments } from '../batching.js';
import { type Connection, cursorText, Keyset, type Page, type PageArguments } from '../paging.js';
import {
  findCodeGroups,
  findDescriptions,
  findLinked,
  findPolicies,
  findSections,
  type Policy,
  type PolicySearch,
  policiesOfCodes,
  searchPolicies,
} from './store.js';

export interface PolicyFilter {
  search?: Optional<string>;
  code?: Optional<string>;
  diagnosis?: Optional<string>;
  state?: Optional<string>;
  type?: Optional<PolicyType>;
  statuses?: Optional<PolicyStatus[]>;
  source?: Optional<Source>;
}

export type PolicyConnection = Connection<Policy>;

const byRank = new Keyset('policies', z.tuple([z.number(), cursorText]));
const byId = new Keyset('policies of a code', cursorText);

/** A policy lists only CPT, HCPCS and ICD-10 codes. */
function listedCode(text: string): Code {
  return canonicalCode(text, /^\d[\dA-Z]{6}$/i.test(text) ? 'ICD10PCS' : null);
}

function parseFilter(filter: PolicyFilter): PolicySearch {
  const { source } = filter;
  if (source && source !== 'MEDICARE_FILE') {
    throw new UserError('SOURCE_NOT_CONFIGURED', `${source} is not configured as a source of policies.`, { source });
  }
  const code = optionalText('filter.code', filter.code);
  const diagnosis = optionalText('filter.diagnosis', filter.diagnosis);
  if (diagnosis !== null && !looksLikeDiagnosis(diagnosis.toUpperCase())) {
    throw badInput('filter.diagnosis must be an ICD-10-CM code, such as E11.9.', 'filter.diagnosis');
  }
  return {
    text: searchText('filter.search', filter.search),
    code: code === null ? null : listedCode(code),
    diagnosis: diagnosis === null ? null : canonicalCode(diagnosis, 'ICD10CM'),
    state: optionalState('filter.state', filter.state),
    type: filter.type ?? null,
    statuses: optionalList('filter.statuses', filter.statuses) ?? (code || diagnosis ? ['ACTIVE'] : null),
  };
}

export class PolicyService {
  private readonly byId = keyedLoader(async (ids: readonly string[]) => {
    const policies = await findPolicies(this.db, ids);
    return new Map([...indexBy(policies, ({ ref }) => ref), ...indexBy(policies, ({ id }) => id)]);
  });
  private readonly byCode = loaderByArguments(
    async ([state, page]: [string | null, Page<string>], codes: readonly Code[]) =>
      groupBy(await policiesOfCodes(this.db, codes, state, page), codeKey),
    codeKey,
  );
  private readonly links = loaderByArguments(async (direction: 'outgoing' | 'incoming', refs: readonly string[]) =>
    groupBy(await findLinked(this.db, refs, direction), ({ origin }) => origin),
  );
  private readonly groups = loaderByArguments(
    async (filter: { role: CodeRole | null; code: string | null }, refs: readonly string[]) =>
      groupBy(await findCodeGroups(this.db, refs, filter), ({ ref }) => ref),
  );
  private readonly texts = keyedLoader((refs: readonly string[]) => findSections(this.db, refs));
  private readonly descriptions = codeLoader((codes) => findDescriptions(this.db, codes));

  constructor(
    private readonly db: Db,
    private readonly caller: Caller,
  ) {}

  get(id: string): Promise<Policy | null> {
    requireScope(this.caller, 'read');
    const spelled = requiredText('id', id).toUpperCase();
    return this.byId.load(spelled.replace(/^(?:NCD[\s-]*|(?=\d+\.\d))/, 'NCD '));
  }

  async search(filter: Optional<PolicyFilter>, args: PageArguments): Promise<PolicyConnection> {
    requireScope(this.caller, 'read');
    const page = byRank.page(args);
    const rows = await searchPolicies(this.db, parseFilter(filter ?? {}), page);
    return byRank.connection(rows, page, ({ rank, id }) => [rank, id]);
  }

  async ofCode(code: Code, state: Optional<string>, args: PageArguments): Promise<PolicyConnection> {
    requireScope(this.caller, 'read');
    const page = byId.page(args);
    const rows = await this.byCode([optionalState('state', state), page], code);
    return byId.connection(rows ?? [], page, ({ id }) => id);
  }

  async describe(code: Code): Promise<string | null> {
    requireScope(this.caller, 'read');
    return (await this.descriptions.load(code))?.description ?? null;
  }

  // What follows takes a policy, which only an authorised call above can have given.

  async linked({ ref }: Policy, direction: 'outgoing' | 'incoming'): Promise<Policy[]> {
    return (await this.links(direction, ref)) ?? [];
  }

  async sections({ ref }: Policy): Promise<PolicySection[]> {
    return (await this.texts.load(ref)) ?? [];
  }

  async codeGroups({ ref }: Policy, role: Optional<CodeRole>, code?: Optional<string>): Promise<CodeGroup[]> {
    const text = optionalText('code', code);
    const diagnoses = role === 'COVERED_DIAGNOSIS' || role === 'NON_COVERED_DIAGNOSIS';
    const listed = text === null ? null : diagnoses ? canonicalCode(text, 'ICD10CM') : listedCode(text);
    return (await this.groups({ role: role ?? null, code: listed?.code ?? null }, ref)) ?? [];
  }

  async codes(policy: Policy, role: CodeRole): Promise<BillingCode[]> {
    const listed = (await this.codeGroups(policy, role)).flatMap((group) => group.codes);
    return [...indexBy(listed, codeKey).values()];
  }
}
