import { stringify } from 'csv-stringify/sync';
import type { CoverageStatus } from '../../../model/eligibility/status.js';
import type { VobDetails } from '../../../model/vobs/details.js';
import { guardText } from '../../../sources/roster/cell-text.js';
import { COLUMNS, type Column, EXPORT_ONLY_COLUMNS, type ExportOnlyColumn } from '../../../sources/roster/columns.js';

export interface ExportedVob {
  id: string;
  details: VobDetails;
  coverageStatus: CoverageStatus;
  createdAt: Date;
  updatedAt: Date;
  verifiedAt: Date | null;
}

type ExportColumn = Exclude<Column, 'ssn'> | ExportOnlyColumn;

const HEADER: ExportColumn[] = [...COLUMNS.filter((column) => column !== 'ssn'), ...EXPORT_ONLY_COLUMNS];
// Without it, Excel reads the file as Windows-1252.
const BYTE_ORDER_MARK = '\ufeff';
const ROWS_PER_CHUNK = 200;

function cellsOf(vob: ExportedVob): Record<ExportColumn, string | null | undefined> {
  const { details } = vob;
  const { patient, subscriber } = details;
  return {
    _id: vob.id,
    external_id: details.externalId,
    first_name: patient.firstName,
    last_name: patient.lastName,
    date_of_birth: patient.dateOfBirth,
    gender: details.gender?.toLowerCase(),
    phone: details.phone,
    email: details.email,
    member_id: patient.memberId,
    group_number: details.groupNumber,
    payer_id: details.payerId,
    payer_name: details.payerName,
    insurance_phone: details.insurancePhone,
    subscriber_relation: details.relation?.toLowerCase(),
    subscriber_first_name: subscriber?.firstName,
    subscriber_last_name: subscriber?.lastName,
    subscriber_date_of_birth: subscriber?.dateOfBirth,
    subscriber_member_id: subscriber?.memberId,
    provider_npi: details.providerNpi,
    facility: details.facility,
    place_of_service: details.placeOfService?.toLowerCase(),
    client_type: details.clientType?.toLowerCase(),
    tag: details.tag,
    source: details.source?.toLowerCase(),
    coverage_type: details.coverageType?.toLowerCase(),
    ssn_last_four: details.ssn?.slice(-4),
    coverage: vob.coverageStatus.toLowerCase(),
    created_at: vob.createdAt.toISOString(),
    updated_at: vob.updatedAt.toISOString(),
    verified_at: vob.verifiedAt?.toISOString(),
  };
}

function lines(rows: string[][]): string {
  // Some spreadsheets also split at semicolons and tabs, which would start a new, unguarded cell.
  return stringify(rows, { record_delimiter: 'windows', quoted_match: /[;\t\r\n]/ });
}

/** A file that `readRoster` reads back to the same values. */
export async function* vobsCsv(vobs: AsyncIterable<ExportedVob>): AsyncIterable<string> {
  yield BYTE_ORDER_MARK + lines([HEADER]);
  const rows: string[][] = [];
  for await (const vob of vobs) {
    const cells = cellsOf(vob);
    rows.push(HEADER.map((column) => guardText(cells[column] ?? '')));
    if (rows.length === ROWS_PER_CHUNK) yield lines(rows.splice(0));
  }
  if (rows.length > 0) yield lines(rows);
}
