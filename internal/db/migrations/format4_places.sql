-- A billboard keeps its identifier from one file to the next, so its photo outlasts the file.
CREATE TABLE photos (
    id           TEXT PRIMARY KEY,
    dataset_id   TEXT NOT NULL REFERENCES datasets ON DELETE CASCADE,
    billboard_id TEXT NOT NULL,
    jpeg         BLOB NOT NULL,
    UNIQUE (dataset_id, billboard_id)
) STRICT;

-- The geocoder's answers. They come before there is a dataset to own them, so all go when any dataset is erased.
CREATE TABLE geocoded (
    query_hash BLOB PRIMARY KEY,
    matches    TEXT NOT NULL,
    created_at INTEGER NOT NULL
) STRICT;
