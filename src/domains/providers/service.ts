import { z } from 'zod';
import { badInput } from '../../model/errors.js';
import { indexBy, present } from '../../model/lists.js';
import { isNpi, type Provider } from '../../model/providers.js';
import { type Caller, requireScope } from '../../platform/access.js';
import type { Db } from '../../platform/database/database.js';
import { type Optional, optionalList, optionalState, optionalText, searchText } from '../arguments.js';
import { keyedLoader } from '../batching.js';
import { type Connection, Keyset, type Page, type PageArguments } from '../paging.js';
import type { RateService } from '../rates/service.js';
import { nameWords } from './name-words.js';
import { findProviders, type ProviderSearch } from './store.js';

export interface ProviderFilter {
  npis?: Optional<string[]>;
  name?: Optional<string>;
  state?: Optional<string>;
  postalCode?: Optional<string>;
  taxonomy?: Optional<string>;
}

export type ProviderConnection = Connection<Provider>;

const byNpi = new Keyset('providers', z.string().refine(isNpi));

function parseFilter(filter: ProviderFilter): ProviderSearch {
  const name = searchText('filter.name', filter.name);
  const words = name === null ? null : nameWords(name);
  if (words?.length === 0) throw badInput('filter.name must have a letter or a digit.', 'filter.name');
  const postalCode = optionalText('filter.postalCode', filter.postalCode)?.replace('-', '');
  if (postalCode !== undefined && !/^\d{3,9}$/.test(postalCode)) {
    throw badInput('filter.postalCode must be a ZIP code, or at least its first three digits.', 'filter.postalCode');
  }
  const taxonomy = optionalText('filter.taxonomy', filter.taxonomy)?.toUpperCase();
  if (taxonomy !== undefined && !/^[\dA-Z]{10}$/.test(taxonomy)) {
    throw badInput('filter.taxonomy must be a ten-character taxonomy code, such as 207Q00000X.', 'filter.taxonomy');
  }
  const npis = optionalList('filter.npis', filter.npis);
  return { npis, nameWords: words, state: optionalState('filter.state', filter.state), postalCode, taxonomy };
}

export class ProviderService {
  private readonly loader = keyedLoader((npis: readonly string[]) => this.fetch(npis));

  constructor(
    private readonly db: Db,
    private readonly caller: Caller,
    private readonly rates: RateService,
  ) {}

  byNpi(npi: string): Promise<Provider | null> {
    requireScope(this.caller, 'read');
    return this.loader.load(npi);
  }

  async search(filter: ProviderFilter, args: PageArguments): Promise<ProviderConnection> {
    requireScope(this.caller, 'read');
    const page = byNpi.page(args);
    return byNpi.connection(await this.matches(parseFilter(filter), page), page, ({ npi }) => npi);
  }

  private async matches({ npis, ...criteria }: ProviderSearch, { after, limit }: Page<string>): Promise<Provider[]> {
    if (!npis || Object.values(criteria).some(present)) {
      return findProviders(this.db, { npis, ...criteria }, after, limit);
    }
    // Asked for by NPI alone, a provider that only a rate file mentions counts too.
    const wanted = npis.filter((npi) => npi > (after ?? '')).sort();
    return (await Promise.all(wanted.map((npi) => this.loader.load(npi)))).filter(present);
  }

  private async fetch(npis: readonly string[]): Promise<Map<string, Provider>> {
    const [mentioned, registered] = await Promise.all([
      this.rates.mentions(npis),
      findProviders(this.db, { npis }, null, npis.length),
    ]);
    return indexBy([...mentioned, ...registered], ({ npi }) => npi);
  }
}
