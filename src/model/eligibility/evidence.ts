import { contains, type Day } from '../dates.js';
import { groupBy, prefer } from '../lists.js';
import {
  type BenefitKind,
  type BenefitRow,
  type EligibilityAnswer,
  isStatus,
  type Network,
  referenceDay,
} from './answer.js';
import { isQualifiedBeneficiary, partAskedFor, partOf } from './medicare.js';
import {
  type CodeRange,
  impliedNetwork,
  isSupplement,
  labelOf,
  physiciansOf,
  placesOf,
  proceduresOf,
  TELEHEALTH_PLACES,
} from './messages.js';
import { SCOPE, Scopes, serviceAskedFor } from './scope.js';
import { usualPlace, WHOLE_PLAN } from './service-types.js';
import { lapsedPlans, statusRows } from './status.js';
import { roleOf } from './time-qualifiers.js';

export interface BenefitQuestion {
  serviceType: string;
  network: Network;
  placeOfService: string | null;
  procedureCode: string | null;
  date: Day | null;
  /** Whether an office visit is to a specialist, where that is known. */
  specialist?: boolean | null;
}

export interface Match {
  row: BenefitRow;
  scope: number;
  places: string[];
  /** The row holds for only a part of what was asked: some procedures or places, or a case that its message names. */
  partial: boolean;
}

const FIGURE_KINDS: BenefitKind[] = ['COPAY', 'COINSURANCE', 'DEDUCTIBLE', 'OUT_OF_POCKET', 'LIMIT'];

function lists(ranges: CodeRange[], code: string): boolean {
  return ranges.some(({ first, last }) => code.length === first.length && first <= code && code <= last);
}

/** The rows of an answer that bear on one question. */
export class Evidence {
  readonly day: Day | null;
  readonly serviceType: string;
  /** The question names neither a service nor a procedure. */
  readonly askedOfPlan: boolean;
  readonly matches: Match[] = [];
  /** Rows that price something else, or somewhere else, and are only worth a note. */
  readonly asides: BenefitRow[] = [];
  /** The payer prices this service procedure by procedure, and passes over the one that was asked about. */
  procedureUnlisted = false;
  private readonly scopes: Scopes;

  constructor(
    readonly answer: EligibilityAnswer,
    readonly question: BenefitQuestion,
    readonly receivedOn: Day,
  ) {
    this.day = question.date ?? referenceDay(answer);
    this.serviceType = serviceAskedFor(question.serviceType, question.procedureCode);
    this.askedOfPlan = question.serviceType === WHOLE_PLAN && question.procedureCode === null;
    this.scopes = new Scopes(answer, this.serviceType);
    const rows = answer.voidBecause ? [] : this.rowsInForce();
    const planFiguresApply = this.scopes.planFiguresApply();
    for (const row of rows) {
      const scope = this.scopes.of(row);
      const borrowsWrongly = scope === SCOPE.PLAN && !planFiguresApply && FIGURE_KINDS.includes(row.kind);
      this.consider(row, borrowsWrongly ? null : scope, false);
    }
    const ownKinds = new Set(this.matches.filter(({ scope }) => scope <= SCOPE.SERVICE).map(({ row }) => row.kind));
    for (const row of rows) {
      const fillsGap = FIGURE_KINDS.includes(row.kind) && !ownKinds.has(row.kind) && this.scopes.of(row) === null;
      if (fillsGap && this.scopes.isNarrower(row)) this.consider(row, SCOPE.SERVICE, true);
    }
  }

  ofKind(kind: BenefitKind, test: (row: BenefitRow) => boolean = () => true): Match[] {
    return this.matches.filter(({ row }) => row.kind === kind && test(row));
  }

  /**
   * The matches that answer the question, closest scope first. Rows that cover only part of what was asked do not
   * displace the broader rows: both remain possible.
   */
  closest(matches: Match[]): Match[][] {
    const candidates = prefer(matches, ({ row }) => isQualifiedBeneficiary(row));
    const chosen: Match[][] = [];
    for (const [, inScope] of [...groupBy(candidates, ({ scope }) => scope)].sort(([a], [b]) => a - b)) {
      const byRole = [...groupBy(inScope, ({ row }) => roleOf(row)).values()];
      const best = byRole.flatMap((inRole) => this.bestFitting(inRole));
      chosen.push(best);
      if (this.coverAll(best)) break;
    }
    return chosen;
  }

  /** Whether the rows together speak for all that was asked. */
  coverAll(matches: Match[]): boolean {
    const spokenFor = matches.flatMap(({ row, partial }) => (partial ? [] : physiciansOf(row)));
    return this.physicians().every((physician) => spokenFor.includes(physician));
  }

  private physicians(): ReturnType<typeof physiciansOf> {
    const { specialist = null } = this.question;
    return specialist === null ? ['primary', 'specialist'] : [specialist ? 'specialist' : 'primary'];
  }

  private bestFitting(matches: Match[]): Match[] {
    const own = this.physicians().length === 1 ? prefer(matches, ({ row }) => physiciansOf(row).length === 1) : matches;
    const named = prefer(own, ({ row }) => row.network !== null);
    const placed = this.question.placeOfService ? prefer(named, ({ places }) => places.length > 0) : named;
    // A special case in the named network or place must not hide a general row that names none.
    return this.coverAll(placed) ? placed : matches.filter((match) => placed.includes(match) || !match.partial);
  }

  private rowsInForce(): BenefitRow[] {
    const { answer, question } = this;
    const day = this.day ?? answer.echoedDate;
    const lapsed = new Set(lapsedPlans(answer, this.day).map((plan) => plan.toLowerCase()));
    const part = partAskedFor(statusRows(answer), this.serviceType, question.procedureCode !== null);
    return answer.rows.filter((row) => {
      const network = row.network ?? impliedNetwork(row) ?? 'BOTH';
      // Status rows outside their dates still tell when coverage ended, so `judge` weighs those dates.
      const datesFit =
        isStatus(row) || day === null || (row.dates.periods?.some((period) => contains(period, day)) ?? true);
      return (
        !row.rejected &&
        datesFit &&
        (network === 'BOTH' || network === question.network) &&
        !lapsed.has(row.plan?.toLowerCase() ?? '') &&
        (part === null || (partOf(row) ?? part) === part)
      );
    });
  }

  private consider(row: BenefitRow, serviceScope: number | null, narrower: boolean): void {
    const { procedureCode: code, placeOfService: place } = this.question;
    const { only, except, mentioned } = proceduresOf(row);
    if (code !== null && lists(except, code)) return;
    const named = code !== null && (lists(only, code) || (serviceScope !== null && lists(mentioned, code)));
    const scope = named ? SCOPE.PROCEDURE : serviceScope;
    if (scope === null || !physiciansOf(row).some((physician) => this.physicians().includes(physician))) return;
    if (!named && only.length > 0 && (code !== null || scope !== SCOPE.SERVICE)) {
      this.procedureUnlisted ||= scope === SCOPE.SERVICE && row.kind === 'COINSURANCE';
      return;
    }

    const places = placesOf(row);
    if (place !== null && places.length > 0 && !places.includes(place)) return;
    const telehealthOnly = places.length > 0 && places.every((one) => TELEHEALTH_PLACES.includes(one));
    if ((place === null && telehealthOnly) || (scope === SCOPE.SERVICE && isSupplement(row, this.serviceType))) {
      this.asides.push(row);
      return;
    }
    const elsewhere = places.length > 0 && !places.includes(place ?? usualPlace(this.serviceType));
    const specialCase = !named && (only.length > 0 || labelOf(row) !== null);
    this.matches.push({ row, scope, places, partial: narrower || elsewhere || specialCase });
  }
}
