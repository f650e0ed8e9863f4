export const clients = `
  alter table api_keys add client text, add persisted_only boolean not null default false;

  create table persisted_operations (
    client text collate "C" not null,
    id text collate "C" not null,
    name text,
    document text not null,
    published_at timestamptz not null default now(),
    retired_at timestamptz,
    primary key (client, id)
  );

  create table billable_calls (
    tenant text not null,
    day date not null,
    calls integer not null,
    primary key (tenant, day)
  );

  create index on audit_log (tenant, resource_id, id);
`;
