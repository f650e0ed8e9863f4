import fc from 'fast-check';

// Few keys and values, so that two documents often meet on a path.
const key = fc.constantFrom(
  'a',
  'b',
  'a.b',
  'a[0]',
  '0',
  '',
  '"',
  'raw',
  'transformed',
  'missing',
  'final',
  'plan',
  'deductibles',
  'Member_ID',
  'memberId',
);
const leaf = fc.oneof(
  fc.constantFrom(null, true, false, 0, 80, '80', 'two words'),
  fc.double({ noNaN: true, noDefaultInfinity: true }),
  fc.string(),
);

export const jsonObjects = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 4 }, leaf, fc.array(tie('value'), { maxLength: 3 }), tie('object')),
  object: fc.dictionary(key, tie('value'), { maxKeys: 6 }),
})).object;

/** The same document, with its keys in the opposite order. */
export function reordered(value) {
  if (Array.isArray(value)) return value.map(reordered);
  if (value === null || typeof value !== 'object') return value;
  return Object.fromEntries(
    Object.entries(value)
      .reverse()
      .map(([name, inner]) => [name, reordered(inner)]),
  );
}
