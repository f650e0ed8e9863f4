// The large tables have no foreign keys: checking one for each row would double the time of an import.
export const rates = `
  create table plans (
    id integer generated always as identity primary key,
    payer text not null,
    name text not null,
    payer_key text collate "C" not null,
    name_key text collate "C" not null,
    unique (payer_key, name_key)
  );

  create table rate_editions (
    id integer generated always as identity primary key,
    plan_id integer not null references plans,
    source text not null,
    synthetic boolean not null,
    imported_at timestamptz not null,
    unique (plan_id, source)
  );

  -- A file's plan can be its last key, so rows hang from the file, and the file joins an edition at the end.
  create table rate_files (
    id integer generated always as identity primary key,
    edition_id integer references rate_editions,
    name text not null,
    published_on date,
    stated_plan_id text
  );
  create index on rate_files (edition_id);

  -- variant and terms_id are hashes of content, so that equal prices are equal across files.
  create table rate_items (
    file_id integer not null,
    item_no integer not null,
    variant bigint not null,
    system text collate "C" not null,
    code text collate "C" not null,
    system_label text,
    description text,
    arrangement text not null,
    severity text,
    components jsonb not null,
    primary key (file_id, item_no)
  );
  create index on rate_items (code, system, file_id);

  create table rate_terms (
    file_id integer not null,
    terms_id bigint not null,
    kind text not null,
    billing_class text,
    setting text,
    modifiers text[] not null,
    places_of_service text[] not null,
    expires_on date,
    additional_information text,
    primary key (file_id, terms_id)
  );

  -- A price applies to a set of groups, and so to every member of each.
  create table rate_prices (
    terms_id bigint not null,
    file_id integer not null,
    item_no integer not null,
    set_no integer not null,
    amount numeric not null
  );
  create index on rate_prices (file_id, item_no, set_no);
  create index on rate_prices (file_id, set_no);

  create table rate_set_groups (
    file_id integer not null,
    set_no integer not null,
    group_no integer not null,
    primary key (file_id, set_no, group_no)
  );
  create index on rate_set_groups (file_id, group_no, set_no);

  create table rate_group_members (
    npi bigint not null,
    file_id integer not null,
    group_no integer not null,
    tin text
  );
  create index on rate_group_members (npi, file_id, group_no);
  create index on rate_group_members (file_id, group_no, npi);
`;
