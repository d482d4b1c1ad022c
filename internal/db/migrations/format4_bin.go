package migrations

// addBin lets a deletion be undone, and a link expire.
// binned_at is NULL for what is in use, and 0 for what is being erased.
const addBin = `
ALTER TABLE datasets ADD COLUMN binned_at INTEGER;
ALTER TABLE datasets ADD COLUMN binned_by TEXT REFERENCES users;
ALTER TABLE campaigns ADD COLUMN binned_at INTEGER;
ALTER TABLE campaigns ADD COLUMN binned_by TEXT REFERENCES users;
ALTER TABLE plans ADD COLUMN binned_at INTEGER;
ALTER TABLE plans ADD COLUMN binned_by TEXT REFERENCES users;
CREATE INDEX binned_plans ON plans (binned_at) WHERE binned_at IS NOT NULL;
ALTER TABLE links ADD COLUMN expires_at INTEGER;
`
