import { join } from 'node:path';
import type { Config } from './config.js';
import { type Database, openDatabase } from './database/database.js';
import { attachEmbedded } from './database/embedded/attach.js';
import type { Logger } from './logging.js';
import { randomToken, readOrCreate } from './private-file.js';
import { Vault } from './vault.js';

export interface Platform {
  database: Database;
  vault: Vault;
  logger: Logger;
  close(): Promise<void>;
}

/** Connects to PostgreSQL, starting the embedded one if need be, and brings its schema up to date. */
export async function openPlatform(config: Config, logger: Logger): Promise<Platform> {
  const server = config.databaseUrl
    ? { url: config.databaseUrl, release: async () => {} }
    : await attachEmbedded(config.dataDir, logger);
  try {
    const vault = new Vault(config.secret ?? (await readOrCreate(join(config.dataDir, 'secret'), randomToken())));
    const database = await openDatabase(server.url, logger);
    return { database, vault, logger, close: () => database.close().finally(server.release) };
  } catch (error) {
    await server.release();
    throw error;
  }
}
