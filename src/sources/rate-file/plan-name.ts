const YEAR = String.raw`20[2-9]\d`;
const MONTH = '(?:0[1-9]|1[0-2])';
const DAY = String.raw`(?:0[1-9]|[12]\d|3[01])`;
const DATES = [
  `${YEAR}[-_.]${MONTH}[-_.]${DAY}`,
  `${MONTH}[-_.]${DAY}[-_.]${YEAR}`,
  `${YEAR}${MONTH}${DAY}`,
  `${YEAR}[-_.]${MONTH}`,
];
const PARTS = [String.raw`(?:part[-_ ]?)?\d+[-_ ]?of[-_ ]?\d+`, String.raw`part[-_ ]?\d+`];
// Any other number stays: it may be all that tells two networks apart.
const NOISE = new RegExp(`(?:^|[-_. ]+)(?:${[...DATES, ...PARTS].join('|')})(?![a-z0-9])`, 'gi');

/** The name that stays the same from one month's files to the next. Null when nothing is left. */
export function planNameFromFile(fileName: string): string | null {
  const stem = fileName.replace(/(\.(json|gz|gzip|txt))+$/i, '');
  return stem.replace(NOISE, '').replace(/^[-_. ]+|[-_. ]+$/g, '') || null;
}
