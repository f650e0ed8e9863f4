export const policies = `
  create table policies (
    ref text collate "C" primary key,
    id text collate "C" not null unique,
    type text not null,
    title text not null,
    version text not null,
    stated_status text not null,
    effective_on date,
    ends_on date,
    states text[] not null,
    additional_part_a_states text[] not null,
    contractors text[] not null,
    source_url text not null,
    sections jsonb not null,
    search tsvector not null,
    published_on date,
    imported_at timestamptz not null,
    synthetic boolean not null
  );
  create index on policies using gin (search);

  -- The target of a link may be in an export that has not been imported yet.
  create table policy_links (
    ref text collate "C" not null,
    target_ref text collate "C" not null,
    primary key (ref, target_ref)
  );
  create index on policy_links (target_ref);

  create table policy_code_groups (
    ref text collate "C" not null,
    role text not null,
    list text not null,
    group_no integer not null,
    paragraph text,
    primary key (ref, list, group_no)
  );

  create table policy_codes (
    ref text collate "C" not null,
    role text not null,
    list text not null,
    group_no integer not null,
    system text collate "C" not null,
    code text collate "C" not null,
    description text,
    primary key (ref, list, group_no, code)
  );
  create index on policy_codes (code, system);
`;
