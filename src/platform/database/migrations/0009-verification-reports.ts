export const verificationReports = `
  -- A report repeats what its responses say, so it goes when either of them does.
  create table verification_reports (
    id uuid primary key,
    tenant text not null,
    baseline_id uuid not null references eligibility_responses on delete cascade,
    current_id uuid not null references eligibility_responses on delete cascade,
    format_version smallint not null,
    sealed bytea not null,
    created_at timestamptz not null
  );
  create index on verification_reports (baseline_id);
  create index on verification_reports (current_id);
`;
