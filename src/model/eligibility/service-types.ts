import type { BenefitRow } from './answer.js';

export const WHOLE_PLAN = '30';
export const DENTAL = '35';

/** Short labels for the service types that payers commonly answer. */
const NAMES = new Map(
  Object.entries({
    1: 'medical care',
    2: 'surgery',
    4: 'X-ray',
    5: 'laboratory',
    7: 'anesthesia',
    23: 'diagnostic dental',
    24: 'periodontics',
    25: 'restorative dental',
    26: 'endodontics',
    30: 'the plan as a whole',
    33: 'chiropractic',
    35: 'dental care',
    36: 'dental crowns',
    38: 'orthodontics',
    39: 'prosthodontics',
    40: 'oral surgery',
    41: 'preventive dental',
    42: 'home health care',
    45: 'hospice',
    47: 'hospital',
    48: 'hospital inpatient',
    49: 'hospital room and board',
    50: 'hospital outpatient',
    62: 'MRI and CT',
    69: 'maternity',
    86: 'emergency',
    88: 'pharmacy',
    98: 'office visit',
    A6: 'psychotherapy',
    A7: 'psychiatric inpatient',
    A8: 'psychiatric outpatient',
    AG: 'skilled nursing',
    AL: 'vision',
    BZ: 'well visit',
    DM: 'durable medical equipment',
    MH: 'mental health',
    PT: 'physical therapy',
    UC: 'urgent care',
  }),
);

/** A broader type's rows apply to those listed under it, where these have none of their own. */
const NARROWER: Record<string, string[]> = {
  [DENTAL]: ['23', '24', '25', '26', '27', '28', '36', '38', '39', '40', '41'],
  47: ['48', '50'],
  48: ['49'],
  86: ['51', '52'],
  88: ['89', '90', '91', '92'],
  98: ['BY'],
  AL: ['AM', 'AN', 'AO'],
  MH: ['A4', 'A5', 'A6', 'A7', 'A8'],
};

export function serviceTypeName(code: string): string | undefined {
  return NAMES.get(code);
}

/** Nearest first. */
export function broaderTypes(code: string): string[] {
  const parent = Object.entries(NARROWER).find(([, children]) => children.includes(code))?.[0];
  return parent ? [parent, ...broaderTypes(parent)] : [];
}

/** 60 is "general benefits". A row that names nothing speaks of the whole plan too. */
export function isPlanWide({ serviceTypes, procedure }: BenefitRow): boolean {
  return serviceTypes.length === 0
    ? procedure === null
    : serviceTypes.some((code) => code === WHOLE_PLAN || code === '60');
}
