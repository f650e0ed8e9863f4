import { Parser } from 'htmlparser2';

const PARAGRAPHS = /^(p|div|h[1-6]|ul|ol|dl|table|blockquote|pre|hr)$/;
const LINES = /^(br|li|tr|dt|dd)$/;
const HIDDEN = /^(script|style)$/;

/** Plain text that keeps paragraphs, list items and table rows apart. Null when there is none. */
export function htmlToText(html: string | null): string | null {
  if (html === null) return null;
  const parts: string[] = [];
  // For each open list, the last number used, or null for bullets. Criteria refer to each other by number.
  const lists: ({ count: number; letters: boolean } | null)[] = [];
  let hidden = false;
  let firstCell = true;

  function itemMarker(): string {
    const list = lists.at(-1);
    if (!list) return '- ';
    list.count++;
    return `${list.letters && list.count <= 26 ? String.fromCharCode(64 + list.count) : list.count}. `;
  }

  new Parser({
    onopentag(tag, attributes) {
      if (PARAGRAPHS.test(tag)) parts.push('\n\n');
      else if (LINES.test(tag)) parts.push('\n');
      if (tag === 'ul') lists.push(null);
      if (tag === 'ol') {
        const letters = /^a$/i.test(attributes.type ?? '') || /alpha|latin/.test(attributes.style ?? '');
        lists.push({ count: (Number(attributes.start) || 1) - 1, letters });
      }
      if (tag === 'li') parts.push(itemMarker());
      if ((tag === 'td' || tag === 'th') && !firstCell) parts.push(' | ');
      if (tag === 'tr' || tag === 'td' || tag === 'th') firstCell = tag === 'tr';
      // Without a mark, 10<sup>9</sup> would read as 109.
      if (tag === 'sup') parts.push('^');
      if (HIDDEN.test(tag)) hidden = true;
    },
    onclosetag(tag) {
      if (PARAGRAPHS.test(tag)) parts.push('\n\n');
      if (tag === 'ul' || tag === 'ol') lists.pop();
      if (HIDDEN.test(tag)) hidden = false;
    },
    ontext(text) {
      if (!hidden) parts.push(text.replace(/[\s\0]+/g, ' '));
    },
  }).end(html);

  const text = parts
    .join('')
    .replace(/\^(?= *([®™©]|TM|st\b|nd\b|rd\b|th\b|\n|$))/g, '')
    .replace(/ +/g, ' ')
    .replace(/ ?\n ?/g, '\n')
    .replace(/^(-|\w+\.)\n+(?!- )/gm, '$1 ')
    .replace(/\n{3,}/g, '\n\n');
  return text.trim() || null;
}
