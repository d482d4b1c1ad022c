-- Times are Unix milliseconds. "packed" columns are described in pack.go.
-- Large values stand in tables of their own, so that lists and renames never touch them.

CREATE TABLE settings (
    name  TEXT PRIMARY KEY,
    value TEXT NOT NULL
) STRICT;

CREATE TABLE audiences (
    id     TEXT PRIMARY KEY,
    -- 0 while the audience is being imported or deleted. Such audiences are removed at start.
    stored INTEGER NOT NULL DEFAULT 0
) STRICT;

CREATE TABLE audience_parts (
    audience_id TEXT NOT NULL REFERENCES audiences,
    kind        TEXT NOT NULL, -- description, rows or weights
    number      INTEGER NOT NULL,
    packed      BLOB NOT NULL,
    UNIQUE (audience_id, kind, number)
) STRICT;

CREATE TABLE datasets (
    id          TEXT PRIMARY KEY,
    name        TEXT NOT NULL,
    currency    TEXT NOT NULL,
    audience_id TEXT REFERENCES audiences,
    summary     TEXT NOT NULL
) STRICT;
CREATE INDEX datasets_by_audience ON datasets (audience_id);

CREATE TABLE inventories (
    dataset_id TEXT PRIMARY KEY REFERENCES datasets ON DELETE CASCADE,
    packed     BLOB NOT NULL
) STRICT;

CREATE TABLE plans (
    id            TEXT PRIMARY KEY,
    dataset_id    TEXT NOT NULL REFERENCES datasets ON DELETE CASCADE,
    name          TEXT NOT NULL,
    status        TEXT NOT NULL,
    -- Counts the runs that began and never ended, which is how a plan that crashes the server is known.
    attempts      INTEGER NOT NULL DEFAULT 0,
    comparison_id TEXT NOT NULL,
    created_at    INTEGER NOT NULL,
    method        TEXT NOT NULL,
    budget_cents  INTEGER NOT NULL,
    headline      TEXT,
    error         TEXT
) STRICT;
CREATE INDEX plans_by_dataset ON plans (dataset_id);
CREATE INDEX plans_by_comparison ON plans (comparison_id);

CREATE TABLE plan_parts (
    plan_id TEXT NOT NULL REFERENCES plans ON DELETE CASCADE,
    kind    TEXT NOT NULL, -- request, result or curve
    packed  BLOB NOT NULL,
    UNIQUE (plan_id, kind)
) STRICT;

-- Plans that back a promise made to the planner, such as "this budget meets every minimum".
CREATE TABLE witnesses (
    plan_id      TEXT NOT NULL REFERENCES plans ON DELETE CASCADE,
    exposure_key TEXT NOT NULL,
    cost_cents   INTEGER NOT NULL,
    packed       BLOB NOT NULL
) STRICT;
CREATE INDEX witnesses_by_plan ON witnesses (plan_id);
CREATE INDEX witnesses_by_exposure ON witnesses (exposure_key);

CREATE TABLE drafts (
    id         TEXT PRIMARY KEY,
    revision   INTEGER NOT NULL,
    dataset_id TEXT REFERENCES datasets ON DELETE CASCADE,
    plan_id    TEXT REFERENCES plans ON DELETE SET NULL,
    updated_at INTEGER NOT NULL,
    request    TEXT NOT NULL
) STRICT;
CREATE INDEX drafts_by_dataset ON drafts (dataset_id);
CREATE INDEX drafts_by_plan ON drafts (plan_id);

CREATE TABLE links (
    token       TEXT PRIMARY KEY,
    plan_id     TEXT NOT NULL REFERENCES plans ON DELETE CASCADE,
    hide_prices INTEGER NOT NULL,
    created_at  INTEGER NOT NULL
) STRICT;
CREATE INDEX links_by_plan ON links (plan_id);

CREATE TABLE sign_ins (
    token_hash BLOB PRIMARY KEY,
    expires_at INTEGER NOT NULL
) STRICT;
