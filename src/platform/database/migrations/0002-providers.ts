export const providers = `
  create table provider_files (
    id integer generated always as identity primary key,
    name text not null,
    synthetic boolean not null,
    imported_at timestamptz not null default now()
  );

  create table providers (
    npi text collate "C" primary key,
    file_id integer not null,
    kind text,
    name text,
    other_name text,
    middle_name text,
    credential text,
    active boolean not null,
    address_lines text[] not null,
    city text,
    state text,
    postal_code text collate "C",
    phone text,
    taxonomies text[] not null,
    primary_taxonomy text,
    deactivated_on date,
    reactivated_on date,
    changed_on date,
    name_words tsvector not null
  );
  create index on providers using gin (name_words);
  create index on providers using gin (taxonomies);
  create index on providers (state, npi);
  create index on providers (postal_code);
`;
