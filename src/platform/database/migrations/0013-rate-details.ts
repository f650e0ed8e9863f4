export const rateDetails = `
  -- A member whose NPI is 0 is a contract with the tax id alone.
  create index on rate_group_members ((tin collate "C"));

  create table rate_group_networks (
    file_id integer not null,
    group_no integer not null,
    networks text[] not null,
    primary key (file_id, group_no)
  );

  -- For a file that was cut down to some NPIs: how many each set had in the whole file.
  create table rate_set_sizes (
    file_id integer not null,
    set_no integer not null,
    size integer not null,
    primary key (file_id, set_no)
  );

  alter table rate_editions add filtered_npis integer, add filtered_codes integer, add prices bigint;
`;
