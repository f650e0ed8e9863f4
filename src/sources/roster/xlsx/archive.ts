import { crc32 } from 'node:zlib';
import { SaxesParser } from 'saxes';
import yauzl from 'yauzl';
import { badInput, overLimit, UserError } from '../../../model/errors.js';

const MAX_UNPACKED_MEGABYTES = 150;
const MAX_PARTS = 5000;
// The parser holds every open element, and the tag or text that it is in.
const MAX_DEPTH = 64;
const MAX_BYTES_BETWEEN_TAGS = 1 << 20;

export type Attributes = Record<string, string | undefined>;

/** Element names come without their namespace prefix. */
export interface XmlVisitor {
  open(name: string, attributes: Attributes): void;
  text?(text: string): void;
  close?(name: string): void;
  /** True once the rest of the part is not needed. */
  done?(): boolean;
}

export function damaged(): UserError {
  return badInput('the workbook is cut short or damaged. Save it again.');
}

/** The zip and XML libraries' messages can quote the file, so none is passed on. */
async function unpacking<T>(work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof UserError ? error : damaged();
  }
}

function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

async function parseXml(chunks: AsyncIterable<Buffer>, expectedChecksum: number, visitor: XmlVisitor): Promise<void> {
  const parser = new SaxesParser({ xmlns: false, position: false });
  const decoder = new TextDecoder();
  let [depth, bytesSinceTag, checksum] = [0, 0, 0];
  parser.on('opentag', ({ name, attributes }) => {
    if (++depth > MAX_DEPTH) throw damaged();
    bytesSinceTag = 0;
    visitor.open(localName(name), attributes);
  });
  parser.on('closetag', ({ name }) => {
    depth--;
    visitor.close?.(localName(name));
  });
  parser.on('text', (text) => visitor.text?.(text));
  parser.on('cdata', (text) => visitor.text?.(text));
  for await (const chunk of chunks) {
    bytesSinceTag += chunk.length;
    if (bytesSinceTag > MAX_BYTES_BETWEEN_TAGS) throw damaged();
    checksum = crc32(chunk, checksum);
    parser.write(decoder.decode(chunk, { stream: true }));
    if (visitor.done?.()) return;
  }
  parser.close();
  if (checksum !== expectedChecksum) throw damaged();
}

/** The XML parts of an xlsx file, by path, without regard to case. */
export class Archive {
  private unpackedBytes = 0;

  private constructor(
    private readonly zip: yauzl.ZipFile,
    private readonly parts: Map<string, yauzl.Entry>,
  ) {}

  static open(bytes: Buffer): Promise<Archive> {
    return unpacking(async () => {
      const zip = await yauzl.fromBufferPromise(bytes);
      if (zip.entryCount > MAX_PARTS) throw overLimit(`it is an archive of more than ${MAX_PARTS} files.`);
      const parts = new Map<string, yauzl.Entry>();
      for await (const entry of zip.eachEntry()) parts.set(entry.fileName.toLowerCase(), entry);
      return new Archive(zip, parts);
    });
  }

  has(path: string): boolean {
    return this.parts.has(path.toLowerCase());
  }

  async visit(path: string, visitor: XmlVisitor): Promise<void> {
    const entry = this.parts.get(path.toLowerCase());
    if (!entry) throw damaged();
    // The stated size can be trusted: yauzl fails a part that unpacks to more.
    this.unpackedBytes += entry.uncompressedSize;
    if (this.unpackedBytes > MAX_UNPACKED_MEGABYTES * 2 ** 20) {
      throw overLimit(`the workbook unpacks to more than ${MAX_UNPACKED_MEGABYTES} MB. Save the roster as CSV.`);
    }
    await unpacking(async () => parseXml(await this.zip.openReadStreamPromise(entry), entry.crc32, visitor));
  }
}
