import { present, unique } from '../../model/lists.js';
import type { DirectoryPayer } from '../eligibility-source.js';
import { type NetworkPayer, REQUIRED_FIELDS } from './assumed-layouts.js';

function directoryPayer({ commonId, name, alternateIds, coverageTypes, features }: NetworkPayer): DirectoryPayer {
  const offered = Object.values(features).filter(present);
  const ways = offered.flatMap(({ requirements }) => requirements);
  const logins = ways.filter(({ authenticationMethods }) => authenticationMethods.some((method) => method !== 'None'));
  const fields = unique(ways.flatMap((way) => way.fields)).map((field) => REQUIRED_FIELDS.get(field) ?? field);
  const needsLogin = ways.length > 0 && logins.length === ways.length;
  return {
    id: commonId,
    name,
    aliases: alternateIds,
    coverageTypes: coverageTypes.length > 0 ? coverageTypes : ['DENTAL'],
    supported: offered.length > 0,
    requirements: needsLogin ? ["a login to the payer's portal", ...fields] : fields,
    portalIds: unique(logins.map(({ portalId }) => portalId).filter(present)),
  };
}

function folded(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase().trim();
}

/** Lower is better. Null is no match. */
function rank(payer: NetworkPayer, wanted: string): number | null {
  const name = folded(payer.name);
  const tests = [
    [payer.commonId, payer.primaryId, ...payer.alternateIds].some((id) => folded(id) === wanted),
    name === wanted,
    name.startsWith(wanted),
    wanted.split(/\s+/).every((word) => name.includes(word)),
  ];
  return tests.includes(true) ? tests.indexOf(true) : null;
}

/** Zuub has no search, only its whole list. */
export function matchPayers(network: NetworkPayer[], text: string, most: number): DirectoryPayer[] {
  const wanted = folded(text);
  return network
    .flatMap((payer) => {
      const place = rank(payer, wanted);
      return place === null ? [] : [{ payer, place }];
    })
    .sort((a, b) => a.place - b.place || a.payer.name.localeCompare(b.payer.name))
    .slice(0, most)
    .map(({ payer }) => directoryPayer(payer));
}
