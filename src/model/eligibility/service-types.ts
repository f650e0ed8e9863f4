import type { BenefitRow } from './answer.js';

export const WHOLE_PLAN = '30';
export const DENTAL = '35';

/** The words that payers use for the common service types. A message made of these only names its service. */
const NAMES = new Map(
  Object.entries({
    1: 'medical care',
    2: 'surgery surgical',
    4: 'diagnostic x ray xray radiology',
    5: 'diagnostic lab laboratory',
    7: 'anesthesia',
    23: 'diagnostic dental',
    24: 'periodontics',
    25: 'basic restorative dental',
    26: 'endodontics',
    30: 'health overall total dental',
    33: 'chiropractic',
    35: 'dental care',
    36: 'major dental crowns',
    38: 'orthodontics ortho',
    39: 'prosthodontics',
    40: 'oral surgery',
    41: 'routine preventive dental',
    42: 'home health care',
    45: 'hospice',
    47: 'hospital',
    48: 'hospital inpatient admission stay',
    49: 'inpatient hospital room board',
    50: 'hospital outpatient',
    62: 'mri ct cat scan advanced imaging',
    69: 'maternity',
    86: 'emergency room er',
    88: 'pharmacy prescription drug rx',
    98: 'office visit',
    A6: 'psychotherapy',
    A7: 'psychiatric inpatient',
    A8: 'psychiatric outpatient',
    AG: 'skilled nursing',
    AL: 'vision',
    BZ: 'well wellness preventive routine',
    DM: 'durable equipment dme',
    MH: 'mental behavioral health',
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

/** Only ranges that belong to one service type beyond doubt. Imaging codes, for one, do not. */
const PROCEDURE_RANGES: [first: string, last: string, serviceType: string][] = [
  ['00100', '01999', '7'],
  ['80047', '89398', '5'],
  ['90832', '90853', 'A6'],
  ['98940', '98943', '33'],
  ['99202', '99215', '98'],
  ['99281', '99285', '86'],
  ['99381', '99397', 'BZ'],
  ['D0100', 'D0999', '23'],
  ['D1000', 'D1999', '41'],
  ['D2000', 'D2499', '25'],
  ['D2700', 'D2799', '36'],
  ['D3000', 'D3999', '26'],
  ['D4000', 'D4999', '24'],
  ['D5000', 'D5899', '39'],
  ['D6200', 'D6999', '39'],
  ['D7000', 'D7999', '40'],
  ['D8000', 'D8999', '38'],
  ['D9000', 'D9999', '28'],
  ['D0000', 'D9999', DENTAL],
];

const USUAL_PLACES = new Map(
  Object.entries({
    13: '24',
    42: '12',
    45: '34',
    48: '21',
    49: '21',
    50: '22',
    51: '23',
    52: '23',
    53: '24',
    86: '23',
    A7: '21',
    AG: '31',
    UC: '20',
  }),
);
const OFFICE = '11';

export function serviceTypeOfProcedure(code: string): string | null {
  if (!/^[D\d]\d{4}$/.test(code)) return null;
  return PROCEDURE_RANGES.find(([first, last]) => first <= code && code <= last)?.[2] ?? null;
}

/** The place of service that a question means when it names none. */
export function usualPlace(serviceType: string): string {
  return USUAL_PLACES.get(serviceType) ?? OFFICE;
}

/** A pharmacy or vision deductible that equals the plan's is still another one. */
export function hasOwnAccumulators(serviceType: string): boolean {
  return [serviceType, ...broaderTypes(serviceType)].some((type) => type === '88' || type === 'AL');
}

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
