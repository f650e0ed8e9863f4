export const jobsAndEvents = `
  create table jobs (
    id uuid primary key default gen_random_uuid(),
    number bigint generated always as identity,
    tenant text not null,
    kind text not null,
    fingerprint text not null,
    input jsonb not null,
    state jsonb,
    status text not null default 'QUEUED',
    progress double precision not null default 0,
    error jsonb,
    warnings text[] not null,
    -- When the next step is due. While a worker runs one, when its lease ends.
    due_at timestamptz not null default now(),
    lease uuid,
    interruptions integer not null default 0,
    created_at timestamptz not null default now(),
    finished_at timestamptz
  );
  create index on jobs (tenant, number);
  create index on jobs (due_at) where finished_at is null;
  create unique index on jobs (tenant, kind, fingerprint) where finished_at is null;

  create table job_keys (
    tenant text not null,
    kind text not null,
    key text not null,
    job_id uuid not null references jobs on delete cascade,
    primary key (tenant, kind, key)
  );

  create table events (
    id bigint generated always as identity primary key,
    position bigint unique,
    topic text not null,
    tenant text,
    subject text not null,
    payload jsonb not null,
    recorded_at timestamptz not null default clock_timestamp()
  );
  create index on events (subject, topic);
  create sequence event_positions;

  create table event_log (pruned_through bigint not null);
  insert into event_log values (0);

  -- An event gets its position as its transaction commits, under a lock that the commit releases. So positions
  -- become visible in order, and a reader that has seen one has missed none before it.
  create function position_event() returns trigger language plpgsql as $$
  begin
    perform pg_advisory_xact_lock(hashtext('payergraph events'));
    update events set position = nextval('event_positions'), recorded_at = clock_timestamp() where id = new.id;
    perform pg_notify('payergraph_events', '');
    return null;
  end $$;
  create constraint trigger position_event after insert on events
    deferrable initially deferred for each row execute function position_event();
`;
