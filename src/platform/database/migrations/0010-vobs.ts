export const vobs = `
  create table secrets (name text primary key, sealed bytea not null);

  -- Everything that the office entered is inside sealed. The plain columns repeat what lists are narrowed by.
  create table vobs (
    id uuid primary key,
    number bigint generated always as identity,
    tenant text not null,
    format_version integer not null,
    sealed bytea not null,
    version integer not null default 1,
    -- Rises when the details come to mean another coverage, so that earlier answers no longer speak for it.
    edition integer not null default 1,
    client_type text,
    coverage_status text not null default 'UNKNOWN',
    -- The last status that was not UNKNOWN, so that a loss is noticed across one that was.
    last_known_status text,
    coverage_ends_on date,
    answered_by text,
    insurance_type text,
    created_by text not null,
    created_at timestamptz(3) not null default now(),
    updated_at timestamptz(3) not null default now(),
    verified_at timestamptz(3)
  );
  create index on vobs (tenant, number);
  create index on vobs (tenant, created_at, number);
  create index on vobs (tenant, updated_at, number);

  create table vob_revisions (
    vob_id uuid not null references vobs on delete cascade,
    number integer not null,
    edition integer not null,
    response_id uuid not null references eligibility_responses,
    report_id uuid references verification_reports on delete set null,
    -- False for a rejection, which never takes the place of the last good answer.
    good boolean not null,
    -- Why else it does not: OLDER or ANOTHER_PERSON.
    set_aside text,
    -- Null when no check of ours brought it.
    asked_at timestamptz,
    created_at timestamptz not null default now(),
    primary key (vob_id, number)
  );
  create index on vob_revisions (response_id);
  create index on vob_revisions (report_id);

  create table vob_checks (
    id uuid primary key default gen_random_uuid(),
    job_id uuid not null references jobs on delete cascade,
    vob_id uuid not null references vobs on delete cascade,
    status text not null default 'PENDING',
    edition integer,
    -- What was sent, sealed.
    question bytea,
    -- Another job's check, whose outcome this one takes in place of asking.
    follows uuid,
    source text,
    ticket text,
    synthetic boolean not null default false,
    sent_at timestamptz,
    due_at timestamptz not null default now(),
    refusals integer not null default 0,
    deliveries_seen integer not null default 0,
    response_id uuid,
    status_before text,
    status_after text,
    lost_coverage boolean not null default false,
    error jsonb,
    created_at timestamptz not null default clock_timestamp(),
    unique (job_id, vob_id)
  );
  create index on vob_checks (job_id, due_at) where status in ('PENDING', 'SENT', 'WAITING');
  create index on vob_checks (due_at) where status in ('SENT', 'WAITING');
  create index on vob_checks (vob_id, created_at);
  create index on vob_checks (source, ticket) where ticket is not null;

  -- Whose each record at a vendor is. It outlives its VOB, so that no pull brings the record back or gives it away.
  create table vendor_records (
    source text not null,
    record_id text not null,
    tenant text not null,
    vob_id uuid references vobs on delete set null,
    -- The version of the VOB that the vendor has, and a digest of the vendor's answer that we have.
    synced_version integer,
    answer_digest text,
    -- The VOB's edition when the vendor was last asked.
    edition integer,
    -- A second record of the same VOB, which is kept only to be deleted with it.
    spare boolean not null default false,
    -- A one-off check's answer.
    response_id uuid,
    primary key (source, record_id)
  );
  create index on vendor_records (vob_id);
  create index on vendor_records (response_id) where response_id is not null;

  -- Questions that may have made a record whose id we never learned. They too outlive their VOB.
  create table expected_records (
    reference uuid primary key,
    patient_digest text not null,
    tenant text not null,
    vob_id uuid references vobs on delete set null,
    -- Null for a one-off check.
    edition integer,
    asked_at timestamptz not null default now()
  );
  create index on expected_records (patient_digest);
  create index on expected_records (vob_id);

  create table vendor_deliveries (
    source text not null,
    ticket text not null,
    digest text not null,
    sealed bytea not null,
    received_at timestamptz not null default now(),
    primary key (source, ticket, digest)
  );

  create table eligibility_keys (
    tenant text not null,
    key_digest text not null,
    question_digest text not null,
    -- No foreign key: the key stays used when its response is deleted.
    response_id uuid,
    gives_up_at timestamptz not null,
    primary key (tenant, key_digest)
  );

  create table vob_keys (
    tenant text not null,
    key_digest text not null,
    request_digest text not null,
    -- No foreign key, for the same reason.
    vob_id uuid not null,
    job_id uuid,
    primary key (tenant, key_digest)
  );

  create table vob_schedules (
    id uuid primary key,
    tenant text not null,
    sealed bytea not null,
    next_run_at timestamptz,
    last_job_id uuid references jobs on delete set null,
    created_at timestamptz not null default now()
  );

  -- Holds what to export, and never the export: it is made as it is downloaded.
  create table downloads (
    id uuid primary key,
    tenant text not null,
    sealed bytea not null,
    expires_at timestamptz not null
  );
`;
