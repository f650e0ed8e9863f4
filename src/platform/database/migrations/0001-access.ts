export const access = `
  create table api_keys (
    id text primary key,
    hash bytea not null unique,
    tenant text not null,
    scopes text[] not null,
    created_at timestamptz not null default now(),
    revoked_at timestamptz
  );

  create table audit_log (
    id bigint generated always as identity primary key,
    at timestamptz not null default now(),
    tenant text not null,
    actor text not null,
    request_id text,
    action text not null,
    resource_type text not null,
    resource_id text,
    outcome text not null
  );
  create index on audit_log (tenant, id);
`;
