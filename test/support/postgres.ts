import { rmSync } from 'node:fs';
import { attachEmbedded } from '../../src/platform/database/embedded/attach.js';
import { createLogger } from '../../src/platform/logging.js';
import { databaseHome, scratchFolder } from './folders.js';

/** One server for the whole run: the embedded one, or the one at TEST_DATABASE_URL. */
export default async function startPostgres(project) {
  if (process.env.TEST_DATABASE_URL) {
    project.provide('postgresUrl', process.env.TEST_DATABASE_URL);
    return undefined;
  }
  const folder = scratchFolder();
  const server = await attachEmbedded(folder.path, createLogger('silent'));
  project.provide('postgresUrl', server.url);
  return async () => {
    await server.release();
    rmSync(databaseHome(folder.path), { recursive: true });
    folder.remove();
  };
}
