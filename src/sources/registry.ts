import type { ReferenceCache } from '../platform/cache/reference-cache.js';
import { type Config, invalidSettings, settingFaults } from '../platform/config.js';
import type { Logger } from '../platform/logging.js';
import { Upstream } from '../platform/upstream/upstream.js';
import { type Connector, type ConnectorKit, isLoopback, Slot, type SourceDefinition } from './connector.js';
import { keeperSource } from './keeper/client.js';
import { nppesSource } from './nppes-api/client.js';
import { veritySource } from './verity/source.js';

/** Connects to nothing yet. Throws with every fault of the sources' settings. */
export function openSources(config: Config, cache: ReferenceCache, logger: Logger) {
  const faults: string[] = [];
  const kit: ConnectorKit = {
    cache,
    connect(vendor) {
      if (config.speed > 1 && !isLoopback(vendor.baseUrl)) {
        faults.push(`SANDBOX_SPEED is for the sandbox, and ${vendor.name} is not on this machine`);
      }
      return new Upstream(vendor, config, logger);
    },
  };
  function open<Settings, Client extends Connector>(definition: SourceDefinition<Settings, Client>): Slot<Client> {
    const parsed = definition.settings.safeParse(config.environment);
    faults.push(...settingFaults(parsed.error));
    return new Slot(definition, parsed.success ? definition.open(parsed.data, kit) : null);
  }

  const sources = {
    keeper: open(keeperSource),
    verity: open(veritySource),
    nppes: open(nppesSource),
  };
  if (faults.length > 0) throw invalidSettings(faults);
  return sources;
}

export type Sources = ReturnType<typeof openSources>;

export function slotsOf(sources: Sources): Slot[] {
  return Object.values(sources);
}

export async function closeSources(sources: Sources): Promise<void> {
  await Promise.all(slotsOf(sources).map(({ client }) => client?.upstream.close()));
}
