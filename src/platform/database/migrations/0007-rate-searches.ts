export const rateSearches = `
  -- A plan's searched rates are two editions, so that test results never replace real ones.
  alter table rate_editions drop constraint rate_editions_plan_id_source_key;
  create unique index on rate_editions (plan_id, source) where source = 'RATE_FILE';
  create unique index on rate_editions (plan_id, source, synthetic);

  -- candidate_schedules is set on rows that could be those of several of the schedules that were searched.
  alter table rate_files add retrieved_at timestamptz, add searched_state text, add candidate_schedules text[];
  alter table rate_terms add network text;

  create table rate_search_parts (
    job_id uuid not null references jobs on delete cascade,
    number integer not null,
    request jsonb not null,
    status text not null default 'PENDING',
    first_sent_at timestamptz,
    vendor_id text,
    accepted_at timestamptz,
    -- Set while the search may be running at the vendor.
    in_flight_until timestamptz,
    due_at timestamptz not null default now(),
    failures integer not null default 0,
    failing_since timestamptz,
    row_count integer,
    edition_ids integer[] not null default '{}',
    error jsonb,
    primary key (job_id, number)
  );
  create index on rate_search_parts (in_flight_until) where in_flight_until is not null;
`;
