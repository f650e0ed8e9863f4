export const eligibility = `
  -- Everything about the patient is inside sealed. format_version names the layout of its content.
  create table eligibility_responses (
    id uuid primary key,
    tenant text not null,
    format_version integer not null,
    sealed bytea not null,
    created_at timestamptz not null
  );
`;
