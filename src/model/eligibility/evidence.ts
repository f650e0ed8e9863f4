import { contains, type Day } from '../dates.js';
import { groupBy, prefer, present } from '../lists.js';
import { type BenefitKind, type BenefitRow, type EligibilityAnswer, type Network, referenceDay } from './answer.js';
import { isQualifiedBeneficiary, partAskedFor, partOf } from './medicare.js';
import { type CodeRange, impliedNetwork, isSupplement, placesOf, proceduresOf, TELEHEALTH_PLACES } from './messages.js';
import { broaderTypes, DENTAL, isPlanWide, WHOLE_PLAN } from './service-types.js';
import { judge, statusRows } from './status.js';
import { roleOf } from './time-qualifiers.js';

export interface BenefitQuestion {
  serviceType: string;
  network: Network;
  placeOfService: string | null;
  procedureCode: string | null;
  date: Day | null;
}

/** How closely a row fits the question. The closest row wins. Broader service types lie between 1 and PLAN. */
export const SCOPE = { PROCEDURE: 0, SERVICE: 1, PLAN: 9 } as const;

export interface Match {
  row: BenefitRow;
  scope: number;
  places: string[];
  /** The row holds for certain procedures only, and the question names none. */
  someProcedures: boolean;
}

const OFFICE = '11';

function lists(ranges: CodeRange[], code: string): boolean {
  return ranges.some(({ first, last }) => code.length === first.length && first <= code && code <= last);
}

/** Rows of a plan that is not in force are left out when another plan on the answer is. */
function lapsedPlans(answer: EligibilityAnswer, day: Day | null): Set<string> {
  const byPlan = groupBy(statusRows(answer).filter(isPlanWide), ({ plan }) => plan?.toLowerCase() ?? '');
  const lapsed = [...byPlan].filter(([, rows]) => judge(rows, answer, day).status !== 'ACTIVE').map(([plan]) => plan);
  return new Set(lapsed.length < byPlan.size ? lapsed.filter((plan) => plan !== '') : []);
}

/** The rows of an answer that bear on one question. */
export class Evidence {
  readonly day: Day | null;
  readonly matches: Match[] = [];
  /** Rows of the service that price something else, or somewhere else, and are only worth a note. */
  readonly asides: BenefitRow[] = [];

  constructor(
    readonly answer: EligibilityAnswer,
    readonly question: BenefitQuestion,
  ) {
    this.day = question.date ?? referenceDay(answer);
    if (answer.voidBecause) return;
    for (const row of this.rowsInForce()) this.consider(row);
  }

  ofKind(kind: BenefitKind, test: (row: BenefitRow) => boolean = () => true): Match[] {
    return this.matches.filter(({ row }) => row.kind === kind && test(row));
  }

  /**
   * The matches that answer the question, closest scope first. A row that covers only part of what was asked does
   * not displace the broader rows: both remain possible.
   */
  closest(matches: Match[]): Match[][] {
    const candidates = prefer(matches, ({ row }) => isQualifiedBeneficiary(row));
    const chosen: Match[][] = [];
    for (const [, inScope] of [...groupBy(candidates, ({ scope }) => scope)].sort(([a], [b]) => a - b)) {
      const best = [...groupBy(inScope, ({ row }) => roleOf(row)).values()].flatMap((inRole) =>
        this.bestFitting(inRole),
      );
      chosen.push(best);
      if (best.some((match) => !match.someProcedures && this.coversPlace(match))) break;
    }
    return chosen;
  }

  /** Without a place of service, rows that include the office are taken to speak for the service. */
  private coversPlace({ places }: Match): boolean {
    return places.length === 0 || places.includes(this.question.placeOfService ?? OFFICE);
  }

  private bestFitting(matches: Match[]): Match[] {
    const named = prefer(matches, ({ row }) => row.network !== null);
    const placed = this.question.placeOfService ? prefer(named, ({ places }) => places.length > 0) : named;
    // A narrow row in the named network must not hide a general row that names none.
    const general = (match: Match) => !match.someProcedures && this.coversPlace(match);
    return placed.some(general) ? placed : [...placed, ...matches.filter(general)];
  }

  private rowsInForce(): BenefitRow[] {
    const { answer, question } = this;
    const day = this.day ?? answer.echoedDate;
    const lapsed = lapsedPlans(answer, this.day);
    const part = partAskedFor(statusRows(answer), question.serviceType, question.procedureCode !== null);
    return answer.rows.filter((row) => {
      const network = row.network ?? impliedNetwork(row) ?? 'BOTH';
      // Status rows outside their dates still tell when coverage ended, so `judge` weighs those dates.
      const datesFit =
        row.kind === 'ACTIVE' ||
        row.kind === 'INACTIVE' ||
        day === null ||
        (row.dates.periods?.some((period) => contains(period, day)) ?? true);
      return (
        !row.rejected &&
        datesFit &&
        (network === 'BOTH' || network === question.network) &&
        !lapsed.has(row.plan?.toLowerCase() ?? '') &&
        (part === null || (partOf(row) ?? part) === part)
      );
    });
  }

  private serviceScope(row: BenefitRow): number | null {
    const { serviceType, procedureCode } = this.question;
    const dentalProcedure = serviceType === WHOLE_PLAN && procedureCode?.startsWith('D');
    const types =
      serviceType === WHOLE_PLAN
        ? [null, dentalProcedure ? DENTAL : null]
        : [serviceType, ...broaderTypes(serviceType)];
    const position = types.findIndex((type) => present(type) && row.serviceTypes.includes(type));
    if (position >= 0) return SCOPE.SERVICE + position;
    return isPlanWide(row) ? SCOPE.PLAN : null;
  }

  private consider(row: BenefitRow): void {
    const { procedureCode, placeOfService, serviceType } = this.question;
    const { only, except } = proceduresOf(row);
    let scope = this.serviceScope(row);
    if (procedureCode !== null) {
      if (lists(except, procedureCode)) return;
      if (only.length > 0) scope = lists(only, procedureCode) ? SCOPE.PROCEDURE : null;
    } else if (only.length > 0 && scope !== SCOPE.SERVICE) {
      return;
    }
    if (scope === null) return;

    const places = placesOf(row);
    if (placeOfService !== null && places.length > 0 && !places.includes(placeOfService)) return;
    const telehealthOnly = places.length > 0 && places.every((place) => TELEHEALTH_PLACES.includes(place));
    if ((placeOfService === null && telehealthOnly) || (scope === SCOPE.SERVICE && isSupplement(row, serviceType))) {
      this.asides.push(row);
    } else {
      this.matches.push({ row, scope, places, someProcedures: procedureCode === null && only.length > 0 });
    }
  }
}
