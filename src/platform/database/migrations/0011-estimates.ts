export const estimates = `
  create table fee_schedule_files (
    kind text not null,
    year integer not null,
    name text not null,
    published_on date,
    synthetic boolean not null,
    imported_at timestamptz not null default now(),
    primary key (kind, year)
  );

  -- The modifier is '' where there is none.
  create table relative_values (
    year integer not null,
    code text collate "C" not null,
    modifier text not null,
    status text not null,
    work numeric not null,
    office_expense numeric not null,
    facility_expense numeric not null,
    malpractice numeric not null,
    office_cap numeric not null,
    facility_cap numeric not null,
    malpractice_cap numeric not null,
    factor numeric not null,
    rare_in_office boolean not null,
    rare_in_facility boolean not null,
    primary key (year, code, modifier)
  );

  -- A locality's key is its contractor's number and its own.
  create table localities (
    year integer not null,
    locality text not null,
    name text not null,
    work numeric not null,
    work_without_floor numeric not null,
    expense numeric not null,
    malpractice numeric not null,
    primary key (year, locality)
  );

  create table zip_localities (
    year integer not null,
    zip text collate "C" not null,
    locality text not null,
    is_split boolean not null,
    primary key (year, zip)
  );

  -- Empty states or places mean any.
  create table authorization_rules (
    list text not null,
    code text collate "C" not null,
    category text,
    starts_on date not null,
    removed_on date,
    states text[] not null,
    places text[] not null,
    file_name text not null,
    synthetic boolean not null,
    imported_at timestamptz not null default now()
  );
  create index on authorization_rules (code);

  -- group_key is '' for a link that holds for every group.
  create table payer_links (
    tenant text not null,
    payer_key text not null,
    group_key text not null,
    payer text not null,
    group_number text,
    plan_id integer not null references plans,
    primary key (tenant, payer_key, group_key)
  );

  create index on providers (primary_taxonomy, state);
`;
