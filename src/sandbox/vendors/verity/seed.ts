// Everything here is made up. No real policy has these numbers.

export const SECTIONS = ['indications', 'limitations', 'documentation', 'frequency', 'other'] as const;
export const DISPOSITIONS = ['covered', 'not_covered', 'conditional', 'requires_pa'] as const;

export type Section = (typeof SECTIONS)[number];
export type Disposition = (typeof DISPOSITIONS)[number];

export interface PolicyCode {
  code: string;
  disposition: Disposition;
}

export interface Policy {
  id: string;
  title: string;
  type: 'LCD' | 'Article' | 'NCD' | 'PayerPolicy';
  jurisdiction: string | null;
  payer: { name: string; slug: string; code: string } | null;
  version: number;
  retiredOn: string | null;
  codes: PolicyCode[];
  criteria: { section: Section; text: string }[];
  attachments: string[];
}

export interface Jurisdiction {
  code: string;
  name: string;
  mac: string;
  macCode: string;
  states: string[] | null;
}

export const EFFECTIVE_DATE = '2024-01-01';

export const JURISDICTIONS: Jurisdiction[] = [
  {
    code: 'JE',
    name: 'Jurisdiction E',
    mac: 'Synthetic West Contractor',
    macCode: '99001',
    states: ['CA', 'NV', 'HI'],
  },
  {
    code: 'JH',
    name: 'Jurisdiction H',
    mac: 'Synthetic South Contractor',
    macCode: '99002',
    states: ['TX', 'OK', 'LA', 'AR', 'CO', 'MS', 'NM'],
  },
  { code: 'J1', name: 'Jurisdiction 1', mac: 'Synthetic Former Contractor', macCode: '99003', states: null },
];

export function newPolicy(id: string, title: string, rest: Partial<Policy> = {}): Policy {
  return {
    id,
    title,
    type: 'LCD',
    jurisdiction: 'JE',
    payer: null,
    version: 1,
    retiredOn: null,
    codes: [],
    criteria: [],
    attachments: [],
    ...rest,
  };
}

export function seedPolicies(): Policy[] {
  return [
    newPolicy('L99001', 'Synthetic head imaging (Verity)', {
      codes: [{ code: '70553', disposition: 'conditional' }],
      criteria: [{ section: 'indications', text: 'Synthetic: head imaging is covered when symptoms persist.' }],
    }),
    newPolicy('L99003', 'Synthetic knee surgery', {
      codes: [
        { code: '27447', disposition: 'requires_pa' },
        { code: 'M17.11', disposition: 'covered' },
        { code: 'Z00.00', disposition: 'not_covered' },
      ],
      criteria: [
        { section: 'indications', text: 'Synthetic: knee pain has lasted three months despite therapy.' },
        { section: 'limitations', text: 'Synthetic: not covered while the knee is infected.' },
        { section: 'documentation', text: 'Synthetic: a recent knee imaging report.' },
        { section: 'frequency', text: 'Synthetic: once for each knee.' },
        { section: 'other', text: 'Synthetic: a second opinion on the knee may be asked for.' },
      ],
      attachments: ['Synthetic checklist'],
    }),
    newPolicy('L99004', 'Synthetic imaging review', {
      jurisdiction: 'JH',
      codes: [{ code: '70553', disposition: 'covered' }],
    }),
    newPolicy('A99103', 'Billing: synthetic knee surgery', {
      type: 'Article',
      codes: [{ code: '27447', disposition: 'covered' }],
    }),
    newPolicy('NCD-999.2', 'Synthetic national sleep policy', {
      type: 'NCD',
      jurisdiction: null,
      codes: [{ code: 'E0601', disposition: 'covered' }],
      criteria: [{ section: 'indications', text: 'Synthetic: a sleep study supports the diagnosis.' }],
    }),
    newPolicy('SYN-0001', 'Synthetic Health imaging policy', {
      type: 'PayerPolicy',
      jurisdiction: null,
      payer: { name: 'Synthetic Health', slug: 'synthetic-health', code: 'SYN' },
      codes: [{ code: '70553', disposition: 'requires_pa' }],
      criteria: [{ section: 'documentation', text: 'Synthetic: the order and the latest visit note.' }],
    }),
    newPolicy('L99009', 'Synthetic retired visit policy', { codes: [{ code: '99213', disposition: 'covered' }] }),
    ...Array.from({ length: 130 }, (_, index) =>
      newPolicy(`L${98_000 + index}`, `Synthetic filler ${index}`, { jurisdiction: 'JH' }),
    ),
  ];
}
