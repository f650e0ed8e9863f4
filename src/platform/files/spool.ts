import { randomUUID } from 'node:crypto';
import { type FileHandle, open, unlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Has no name from the start, so that a killed process leaves nothing behind. */
export async function anonymousFile(): Promise<FileHandle> {
  const path = join(tmpdir(), `payergraph-${randomUUID()}`);
  const file = await open(path, 'wx+', 0o600);
  await unlink(path);
  return file;
}
