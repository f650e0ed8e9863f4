import { inflateSync } from 'node:zlib';

/** The text of each page, through the fonts' own maps from glyphs to characters. */
export function pagesOf(pdf: Buffer): string[] {
  const file = pdf.toString('latin1');
  const objects = new Map([...file.matchAll(/^(\d+) 0 obj\n(.*?)\nendobj/gms)].map(([, id, body]) => [id, body]));
  const linked = (body: string, key: string) => objects.get(new RegExp(`/${key} (\\d+) 0 R`).exec(body)[1]);
  const streamOf = (body: string) => inflateSync(Buffer.from(/stream\n(.*)\nendstream/s.exec(body)[1], 'latin1'));
  const units = (hex: string) => (hex.match(/\w{4}/g) ?? []).map((unit) => Number.parseInt(unit, 16));
  const charactersOf = (font: string) =>
    [...String(streamOf(linked(linked(file, font), 'ToUnicode'))).matchAll(/\[(.*)\]/g)]
      .flatMap(([, list]) => list.split('> <'))
      .map((hex) => String.fromCharCode(...units(hex)));
  const fonts = new Map(
    [...new Set(file.match(/(?<=^\/)F\d(?= \d+ 0 R$)/gm))].map((font) => [font, charactersOf(font)]),
  );
  return [...objects.values()]
    .filter((body) => body.includes('/Type /Page\n'))
    .map((page) =>
      [...String(streamOf(linked(page, 'Contents'))).matchAll(/\/(F\d) [\d.]+ Tf\n(.*?)ET/gs)]
        .map(([, font, shown]) => units(shown.match(/<\w+>/g).join('')).map((glyph) => fonts.get(font)[glyph]))
        .map((characters) => characters.join('').trim())
        .join(' '),
    );
}
