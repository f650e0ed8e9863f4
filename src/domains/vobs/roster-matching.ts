import { isDeepStrictEqual } from 'node:util';
import { isAnotherPerson } from '../../model/verification/standing.js';
import { BLANK_DETAILS, type DetailChanges, type VobDetails, withChanges } from '../../model/vobs/details.js';
import type { RosterRow, RowError } from '../../sources/roster/read.js';
import { plain } from './filter.js';
import type { Vob } from './store.js';

/** A stored VOB, or one that an earlier row makes. */
interface Entry {
  vob: Vob | null;
  details: VobDetails;
  /** The row that has matched it. */
  line: number | null;
}

class RowFault extends Error {
  constructor(
    readonly column: string | null,
    message: string,
  ) {
    super(message);
  }
}

function personKey({ patient, payerId }: DetailChanges): string | null {
  const { firstName, lastName, dateOfBirth } = patient ?? {};
  return firstName && lastName && dateOfBirth && payerId
    ? [plain(firstName), plain(lastName), dateOfBirth, payerId.toUpperCase()].join()
    : null;
}

function agree(a: string | null | undefined, b: string | null | undefined): boolean {
  return !a || !b || a.toUpperCase() === b.toUpperCase();
}

function newDetails(changes: DetailChanges): VobDetails {
  const { firstName, lastName, dateOfBirth } = changes.patient ?? {};
  const { payerId } = changes;
  if (firstName && lastName && dateOfBirth && payerId) {
    return withChanges(
      { ...BLANK_DETAILS, payerId, patient: { firstName, lastName, dateOfBirth, memberId: null } },
      changes,
    );
  }
  const missing = Object.entries({
    first_name: firstName,
    last_name: lastName,
    date_of_birth: dateOfBirth,
    payer_id: payerId,
  }).find(([, value]) => !value);
  throw new RowFault(missing?.[0] ?? null, 'It matches no VOB, and a new one needs this value.');
}

/** Decides what each row of a roster does, so that the same file twice changes nothing. */
export class RosterMatcher {
  readonly errors: RowError[] = [];
  /** Rows that change nothing, and those that repeat another. */
  unchanged = 0;
  private readonly entries: Entry[] = [];
  private readonly index = new Map<string, Entry[]>();

  know(vob: Vob): void {
    this.add({ vob, details: vob.details, line: null });
  }

  take(row: RosterRow): void {
    try {
      const entry = this.match(row);
      if (entry) this.change(entry, row);
      else this.add({ vob: null, details: newDetails(row.changes), line: row.line });
    } catch (error) {
      if (!(error instanceof RowFault)) throw error;
      this.errors.push({ line: row.line, column: error.column, message: error.message });
    }
  }

  creations(): VobDetails[] {
    return this.entries.flatMap(({ vob, details }) => (vob ? [] : details));
  }

  updates(): { vob: Vob; details: VobDetails }[] {
    return this.entries.flatMap(({ vob, details, line }) =>
      vob && line !== null && !isDeepStrictEqual(details, vob.details) ? { vob, details } : [],
    );
  }

  private change(entry: Entry, row: RosterRow): void {
    const details = withChanges(entry.details, row.changes);
    if (isDeepStrictEqual(details, entry.details)) this.unchanged++;
    else if (entry.line !== null)
      throw new RowFault(null, `It is about the same VOB as line ${entry.line}, and differs from it.`);
    entry.line ??= row.line;
    entry.details = details;
    this.addKeys(entry);
  }

  private add(entry: Entry): void {
    this.entries.push(entry);
    this.addKeys(entry);
  }

  private addKeys(entry: Entry): void {
    const { vob, details } = entry;
    for (const key of [
      vob && `id ${vob.id}`,
      details.externalId && `external ${details.externalId}`,
      `person ${personKey(details)}`,
    ]) {
      const listed = key ? (this.index.get(key) ?? []) : null;
      if (key && listed && !listed.includes(entry)) this.index.set(key, [...listed, entry]);
    }
  }

  private match({ id, changes }: RosterRow): Entry | undefined {
    if (id !== null) {
      const [entry] = this.index.get(`id ${id.toLowerCase()}`) ?? [];
      if (!entry) throw new RowFault('_id', 'There is no such VOB.');
      return entry;
    }
    const { externalId, payerId, patient } = changes;
    // One patient can have a VOB with each of several payers.
    const sameExternal = (externalId ? (this.index.get(`external ${externalId}`) ?? []) : []).filter(
      ({ details }) => details.externalId === externalId,
    );
    if (
      sameExternal.some(
        ({ details }) =>
          isAnotherPerson(details.patient, patient ?? null) && !agree(details.patient.firstName, patient?.firstName),
      )
    ) {
      throw new RowFault('external_id', "It is already another person's. To change that VOB, give its _id.");
    }
    const byExternal = sameExternal.filter(({ details }) => agree(details.payerId, payerId));
    const byPerson = (this.index.get(`person ${personKey(changes)}`) ?? []).filter(
      ({ details }) => agree(details.patient.memberId, patient?.memberId) && agree(details.externalId, externalId),
    );
    const [entry, ...others] = byExternal.length > 0 ? byExternal : byPerson;
    if (others.length > 0) throw new RowFault(null, 'It fits several VOBs. Give the _id of the one that is meant.');
    return entry;
  }
}
