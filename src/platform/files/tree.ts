import { readdir, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { crc32 } from 'node:zlib';
import yauzl from 'yauzl';
import { badInput, errorMessage } from '../../model/errors.js';
import { collect, fileBytes, packagingOf, peek, reading } from './input.js';

const MAX_ZIP_MEGABYTES = 1024;
const MAX_ZIP_DEPTH = 3;

export interface TreeFile {
  /** For messages. A file in an archive reads `outer.zip/inner.zip/table.csv`. */
  path: string;
  name: string;
  size: number;
  bytes(): AsyncIterable<Buffer>;
}

function damaged(error: unknown): never {
  throw badInput(`the zip archive is cut short or damaged (${errorMessage(error)}). Download it again.`);
}

async function* entryBytes(zip: yauzl.ZipFile, entry: yauzl.Entry): AsyncGenerator<Buffer> {
  let checksum = 0;
  try {
    for await (const chunk of (await zip.openReadStreamPromise(entry)) as AsyncIterable<Buffer>) {
      checksum = crc32(chunk, checksum);
      yield chunk;
    }
  } catch (error) {
    damaged(error);
  }
  if (checksum !== entry.crc32) damaged('wrong checksum');
}

async function zipEntries(archive: TreeFile): Promise<TreeFile[]> {
  const content = await collect(archive.bytes(), MAX_ZIP_MEGABYTES);
  const files: TreeFile[] = [];
  try {
    const zip = await yauzl.fromBufferPromise(content);
    for await (const entry of zip.eachEntry()) {
      if (entry.fileName.endsWith('/')) continue;
      files.push({
        path: `${archive.path}/${entry.fileName}`,
        name: basename(entry.fileName),
        size: entry.uncompressedSize,
        bytes: () => entryBytes(zip, entry),
      });
    }
  } catch (error) {
    damaged(error);
  }
  return files;
}

function isInnerZip(file: TreeFile): boolean {
  // macOS adds a "._" companion, which is no archive, for each file that it zips.
  return /\.zip$/i.test(file.name) && !file.name.startsWith('._');
}

async function unpackZips(files: TreeFile[], depth: number): Promise<TreeFile[]> {
  const unpacked: TreeFile[] = [];
  for (const file of files) {
    if (depth < MAX_ZIP_DEPTH && isInnerZip(file)) unpacked.push(...(await openZip(file, depth)));
    else unpacked.push(file);
  }
  return unpacked;
}

async function openZip(file: TreeFile, depth: number): Promise<TreeFile[]> {
  return unpackZips(await reading(file.path, () => zipEntries(file)), depth + 1);
}

async function diskFile(path: string): Promise<TreeFile | null> {
  const info = await reading(path, () => stat(path));
  return info.isDirectory() ? null : { path, name: basename(path), size: info.size, bytes: () => fileBytes(path) };
}

/** Every file at a path: the file itself, or what a folder or a zip holds, with the zips inside those opened. */
export async function listFiles(path: string): Promise<TreeFile[]> {
  const file = await diskFile(path);
  if (file) {
    const { head, chunks } = await reading(path, () => peek(file.bytes()));
    for await (const _ of chunks) break;
    if (head.length === 0) throw badInput(`${path}: the file is empty.`);
    return packagingOf(head) === 'zip' ? openZip(file, 0) : [file];
  }
  const names = (await reading(path, () => readdir(path, { recursive: true }))).sort();
  const files = await Promise.all(names.map((name) => diskFile(join(path, name))));
  return unpackZips(
    files.filter((found) => found !== null),
    0,
  );
}
