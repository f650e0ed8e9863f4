import { z } from 'zod';
import { command, mountControl } from './control.js';
import { createServer, mount } from './http.js';
import { KEEPER_KEY, Keeper } from './keeper/keeper.js';
import { Nppes } from './nppes/nppes.js';
import type { StandIn } from './stand-in.js';
import { changeSchema } from './verity/library.js';
import { VERITY_KEY, Verity } from './verity/verity.js';

export type { Fault } from './faults.js';
export type { Call } from './stand-in.js';

const HOST = '127.0.0.1';

const startSchema = z.object({
  port: z.int().min(0).max(65_535).default(0),
  /** Divides every duration that the stand-ins keep. */
  speed: z.number().positive().default(1),
});

export interface Sandbox {
  url: string;
  /** The gateway's settings that point it at the stand-ins. */
  settings: Record<
    'KEEPER_BASE_URL' | 'KEEPER_API_KEY' | 'VERITY_BASE_URL' | 'VERITY_API_KEY' | 'NPPES_BASE_URL',
    string
  >;
  keeper: Keeper;
  verity: Verity;
  nppes: Nppes;
  reset(): void;
  stop(): Promise<void>;
}

/** Serves a stand-in for each vendor on loopback. They share no wire types with the connectors that they test. */
export async function startSandbox(options: z.input<typeof startSchema> = {}): Promise<Sandbox> {
  const { port, speed } = startSchema.parse(options);
  const api = createServer();
  // Downloads come from another origin, as they do from the vendor.
  const storage = createServer();
  const keeper = new Keeper(speed, {
    api: () => `${api.listeningOrigin}/keeper`,
    storage: () => storage.listeningOrigin,
  });
  const verity = new Verity(speed);
  const nppes = new Nppes(speed);
  const vendors: [name: string, base: string, vendor: StandIn][] = [
    ['keeper', '/keeper', keeper],
    ['verity', '/verity/api/v1', verity],
    ['nppes', '/nppes/api', nppes],
  ];

  for (const [name, base, vendor] of vendors) {
    mount(api, base, vendor, vendor.routes());
    mountControl(api, name, vendor);
  }
  mount(storage, '', keeper, keeper.storageRoutes());
  api.post(
    '/control/verity/changes',
    command((input) => ({ diff_id: verity.change(changeSchema.parse(input)) })),
  );

  async function stop(): Promise<void> {
    for (const [, , vendor] of vendors) vendor.dropWaitingCalls();
    await Promise.all([api.close(), storage.close()]);
  }

  try {
    await storage.listen({ host: HOST, port: 0 });
    await api.listen({ host: HOST, port });
  } catch (error) {
    await stop();
    throw error;
  }

  const url = api.listeningOrigin;
  return {
    url,
    settings: {
      KEEPER_BASE_URL: `${url}/keeper`,
      KEEPER_API_KEY: KEEPER_KEY,
      VERITY_BASE_URL: `${url}/verity/api/v1`,
      VERITY_API_KEY: VERITY_KEY,
      NPPES_BASE_URL: `${url}/nppes/api/`,
    },
    keeper,
    verity,
    nppes,
    reset() {
      for (const [, , vendor] of vendors) vendor.reset();
    },
    stop,
  };
}
