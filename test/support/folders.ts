import { chmodSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

/** A scratch folder that the embedded database's account can pass through. */
export function scratchFolder() {
  const path = mkdtempSync(join(tmpdir(), 'payergraph-test-'));
  chmodSync(path, 0o711);
  return {
    path,
    write(name, content) {
      mkdirSync(dirname(join(path, name)), { recursive: true });
      writeFileSync(
        join(path, name),
        typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content),
      );
      return join(path, name);
    },
    remove: () => rmSync(path, { recursive: true, force: true }),
  };
}

/** Where a data folder's database is, which for root may be elsewhere. */
export function databaseHome(dataDir) {
  const pointer = join(dataDir, 'database-location');
  return existsSync(pointer) ? readFileSync(pointer, 'utf8').trim() : dataDir;
}
