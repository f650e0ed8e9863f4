export const policyFeed = `
  create table policy_feeds (
    feed text primary key,
    started_at timestamptz(3) not null default now(),
    polled_at timestamptz(3) not null default now(),
    due_at timestamptz(3) not null,
    -- The changes that the last poll returned. Polls overlap, and these are not announced twice.
    seen text[] not null default '{}'
  );
`;
