import { sql } from 'kysely';
import { dayOfMoment } from '../../model/dates.js';
import type { Source } from '../../model/provenance.js';
import { requireScope } from '../../platform/access.js';
import { gapOf } from '../../platform/upstream/errors.js';
import type { Slot } from '../../sources/connector.js';
import { slotsOf } from '../../sources/registry.js';
import type { Operation } from '../operation.js';
import type { SourceStatus } from './health.js';

export class SourceService {
  constructor(private readonly operation: Operation) {}

  async statuses(): Promise<SourceStatus[]> {
    requireScope(this.operation.caller, 'read');
    const vendors = slotsOf(this.operation.sources).map((slot) => this.ofVendor(slot));
    return (await Promise.all([Promise.all(vendors), this.ofFiles()])).flat();
  }

  private async ofVendor(slot: Slot): Promise<SourceStatus> {
    const status = this.operation.health.statusOf(slot);
    if (!slot.client) return status;
    return this.operation.patience.wait(slot.client.upstream.vendor, status).catch((error: unknown) => ({
      source: slot.about.source,
      configured: true,
      healthy: false,
      detail: gapOf(error).message,
    }));
  }

  /** A kind of file counts as configured once one has been imported. */
  private async ofFiles(): Promise<SourceStatus[]> {
    const { rows } = await sql<{ source: Source; command: string; importedAt: Date | null }>`
      select * from (values
        ('NPPES_FILE', 'providers', (select max(imported_at) from provider_files)),
        ('RATE_FILE', 'rates', (select max(imported_at) from rate_editions where source = 'RATE_FILE')),
        ('MEDICARE_FILE', 'policies', (select max(imported_at) from policies))
      ) files (source, command, imported_at)`.execute(this.operation.db);
    return rows.map(({ source, command, importedAt }) => ({
      source,
      configured: importedAt !== null,
      healthy: importedAt ? true : null,
      detail: importedAt
        ? `Last imported on ${dayOfMoment(importedAt)}.`
        : `Nothing is imported. Run \`payergraph import ${command}\`.`,
    }));
  }
}
