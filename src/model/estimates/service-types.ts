import type { Code } from '../codes.js';
import { serviceTypeOfProcedure, WHOLE_PLAN } from '../eligibility/service-types.js';

/**
 * The usual service type of the codes that could have several. The first range that fits decides.
 * docs/estimates.md lists these.
 */
const USUAL: [serviceType: string, ranges: string][] = [
  ['5', '36415-36416'],
  ['69', '59000-59899'],
  ['2', '10004-69990'],
  ['62', '70336 70450-70498 70540-70559 71250-71275 71550-71555 72125-72159 72191-72198 73200-73225 73700-73725'],
  ['62', '74150-74185 74261-74263 75557-75574 77046-77049'],
  ['6', '77261-77799'],
  ['4', '70010-79999'],
  ['80', '90460-90759'],
  ['A6', '90791-90792'],
  ['AF', '92507-92508 92521-92526'],
  ['78', '96401-96549'],
  ['AD', '97165-97168'],
  ['PT', '97010-97546'],
  ['3', '99242-99245'],
  ['59', 'A0021-A0999'],
  ['DM', 'E0100-E8002 K0001-K0899'],
];
const INPATIENT = '48';

export function usualServiceType({ system, code }: Code): string {
  if (system.endsWith('DRG')) return INPATIENT;
  const fits = (range: string) => {
    const [first = '', last = first] = range.split('-');
    return first <= code && code <= last;
  };
  if (!['CPT', 'HCPCS', 'CDT'].includes(system) || !/^\w\d{4}$/.test(code)) return WHOLE_PLAN;
  return serviceTypeOfProcedure(code) ?? USUAL.find(([, ranges]) => ranges.split(' ').some(fits))?.[0] ?? WHOLE_PLAN;
}
