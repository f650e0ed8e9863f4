/** A run of digits and points this long may not survive as a double. */
const LONG_NUMBER = /\d[\d.]{15}/;
const STRING_OR_LONG_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.]{15,}(?:[eE][+-]?\d+)?/g;
const NOT_ASCII = /[\x80-\xff]/;

/** `raw` has one character for each byte. Long numbers come back as strings, with every digit. Undefined if malformed. */
export function parseRaw(raw: string): unknown {
  const text = NOT_ASCII.test(raw) ? Buffer.from(raw, 'latin1').toString() : raw;
  try {
    const value = JSON.parse(text);
    if (!LONG_NUMBER.test(text)) return value;
    return JSON.parse(text.replace(STRING_OR_LONG_NUMBER, (token) => (token[0] === '"' ? token : `"${token}"`)));
  } catch {
    return undefined;
  }
}
