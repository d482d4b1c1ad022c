-- A dataset can change. "datasets" and "inventories" hold its latest revision.
ALTER TABLE datasets ADD COLUMN revision INTEGER NOT NULL DEFAULT 0;

-- An earlier revision is kept for as long as a plan was solved on it.
CREATE TABLE past_revisions (
    dataset_id  TEXT NOT NULL REFERENCES datasets ON DELETE CASCADE,
    revision    INTEGER NOT NULL,
    currency    TEXT NOT NULL,
    audience_id TEXT REFERENCES audiences,
    summary     TEXT NOT NULL,
    inventory   BLOB NOT NULL,
    UNIQUE (dataset_id, revision)
) STRICT;

ALTER TABLE plans ADD COLUMN dataset_revision INTEGER NOT NULL DEFAULT 0;
ALTER TABLE plans ADD COLUMN currency TEXT NOT NULL DEFAULT '';
UPDATE plans SET currency = (SELECT currency FROM datasets WHERE id = dataset_id);

-- Format 1 gave a dataset its audience in place, and only a plan's unit shows that it was solved before that.
-- Such plans get revision -1, so that revision 0 is every dataset as format 1 left it.
UPDATE plans SET dataset_revision = -1
WHERE headline ->> 'unit' != (SELECT summary ->> 'unit' FROM datasets WHERE id = dataset_id AND audience_id IS NOT NULL);

INSERT INTO past_revisions (dataset_id, revision, currency, summary, inventory)
SELECT id, -1, currency,
    json_set(json_remove(summary, '$.population', '$.audience_total'), '$.sample', json('false'), '$.warnings',
        json((SELECT json_group_array(json(value)) FROM json_each(summary, '$.warnings') WHERE value ->> 'file' != 'audience'))),
    packed
FROM datasets JOIN inventories ON dataset_id = datasets.id
WHERE datasets.id IN (SELECT dataset_id FROM plans WHERE dataset_revision = -1);

CREATE TABLE draft_outlines (
    draft_id TEXT PRIMARY KEY REFERENCES drafts ON DELETE CASCADE,
    outline  TEXT NOT NULL
) STRICT;

-- The choices made in the review of a file, offered again for a file with the same headers.
CREATE TABLE layouts (
    headers_hash BLOB NOT NULL,
    dataset_id   TEXT NOT NULL REFERENCES datasets ON DELETE CASCADE,
    choices      TEXT NOT NULL,
    UNIQUE (headers_hash, dataset_id)
) STRICT;
CREATE INDEX layouts_by_dataset ON layouts (dataset_id);
