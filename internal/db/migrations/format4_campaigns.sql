CREATE TABLE campaigns (
    -- It begins the numbers of the campaign's orders, and so is never used again.
    number       INTEGER PRIMARY KEY AUTOINCREMENT,
    -- Its draft, if it has one, has the same id.
    id           TEXT NOT NULL UNIQUE,
    workspace_id TEXT NOT NULL REFERENCES workspaces,
    name         TEXT NOT NULL,
    revision     INTEGER NOT NULL DEFAULT 1,
    last_version INTEGER NOT NULL DEFAULT 0,
    last_order   INTEGER NOT NULL DEFAULT 0,
    updated_at   INTEGER NOT NULL
) STRICT;

CREATE TABLE campaign_details (
    campaign_id TEXT PRIMARY KEY REFERENCES campaigns (id) ON DELETE CASCADE,
    advertiser  TEXT NOT NULL,
    title       TEXT NOT NULL,
    agency      TEXT NOT NULL,
    notes       TEXT NOT NULL,
    logo        TEXT NOT NULL
) STRICT;

ALTER TABLE plans ADD COLUMN campaign_id TEXT REFERENCES campaigns (id) ON DELETE CASCADE;
ALTER TABLE plans ADD COLUMN version INTEGER NOT NULL DEFAULT 0;
ALTER TABLE plans ADD COLUMN revises TEXT NOT NULL DEFAULT '';
ALTER TABLE plans ADD COLUMN option TEXT NOT NULL DEFAULT '';
ALTER TABLE plans ADD COLUMN created_by TEXT REFERENCES users;
ALTER TABLE plans ADD COLUMN sent_at INTEGER;
UPDATE plans SET sent_at = (SELECT max(created_at) FROM links WHERE plan_id = plans.id);
CREATE INDEX plans_by_campaign ON plans (campaign_id, version);

-- Whether nothing has changed since the draft was last solved.
ALTER TABLE drafts ADD COLUMN is_solved INTEGER NOT NULL DEFAULT 0;

CREATE TABLE approvals (
    campaign_id TEXT PRIMARY KEY REFERENCES campaigns (id) ON DELETE CASCADE,
    plan_id     TEXT NOT NULL UNIQUE REFERENCES plans ON DELETE CASCADE,
    tally       TEXT NOT NULL,
    packed      BLOB NOT NULL
) STRICT;

ALTER TABLE links RENAME TO plan_links;
CREATE TABLE links (
    token        TEXT PRIMARY KEY,
    campaign_id  TEXT NOT NULL REFERENCES campaigns (id) ON DELETE CASCADE,
    -- NULL for a campaign's lasting link, which shows what is in "published".
    plan_id      TEXT REFERENCES plans ON DELETE CASCADE,
    hide_prices  INTEGER NOT NULL,
    show_notes   INTEGER NOT NULL,
    created_at   INTEGER NOT NULL,
    published_at INTEGER NOT NULL,
    published_by TEXT REFERENCES users,
    -- As they were when it was published or, for one plan's link, last saved for that plan.
    details      TEXT NOT NULL DEFAULT '{}'
) STRICT;
CREATE INDEX links_by_campaign ON links (campaign_id);
CREATE UNIQUE INDEX lasting_links ON links (campaign_id) WHERE plan_id IS NULL;

CREATE TABLE published (
    token     TEXT NOT NULL REFERENCES links ON DELETE CASCADE,
    plan_id   TEXT NOT NULL UNIQUE REFERENCES plans ON DELETE CASCADE,
    option    TEXT NOT NULL,
    plan_name TEXT NOT NULL
) STRICT;
CREATE INDEX published_by_link ON published (token);

-- A campaign goes with the last of its draft and its versions.
CREATE TRIGGER campaign_ends_with_plan AFTER DELETE ON plans BEGIN
    DELETE FROM campaigns WHERE id = old.campaign_id
        AND NOT EXISTS (SELECT 1 FROM plans WHERE campaign_id = old.campaign_id)
        AND NOT EXISTS (SELECT 1 FROM drafts WHERE id = old.campaign_id);
END;
CREATE TRIGGER campaign_ends_with_draft AFTER DELETE ON drafts BEGIN
    DELETE FROM campaigns WHERE id = old.id AND NOT EXISTS (SELECT 1 FROM plans WHERE campaign_id = old.id);
END;
CREATE TRIGGER draft_ends_with_campaign AFTER DELETE ON campaigns BEGIN
    DELETE FROM drafts WHERE id = old.id;
END;
