package migrations

// addTeam gives everything that is stored to a first workspace, and the server's password to a first administrator.
const addTeam = `
CREATE TABLE users (
    id            TEXT PRIMARY KEY,
    -- In lower case. Only the first administrator may have none.
    email         TEXT NOT NULL UNIQUE,
    name          TEXT NOT NULL,
    admin         INTEGER NOT NULL DEFAULT 0,
    active        INTEGER NOT NULL DEFAULT 1,
    password_hash TEXT NOT NULL DEFAULT '',
    -- Whom single sign-on knows them as.
    issuer        TEXT,
    subject       TEXT,
    UNIQUE (issuer, subject)
) STRICT;
INSERT INTO users (id, email, name, admin) VALUES ('admin', '', 'Administrator', 1);

-- Sign-ins, API tokens, and the links that set a password.
DROP TABLE sign_ins;
DELETE FROM settings WHERE name = 'password';
CREATE TABLE secrets (
    hash       BLOB PRIMARY KEY,
    kind       TEXT NOT NULL,
    user_id    TEXT NOT NULL REFERENCES users,
    id         TEXT NOT NULL,
    name       TEXT NOT NULL,
    created_at INTEGER NOT NULL,
    expires_at INTEGER
) STRICT;

CREATE TABLE workspaces (
    id   TEXT PRIMARY KEY,
    name TEXT NOT NULL UNIQUE COLLATE NOCASE
) STRICT;
INSERT INTO workspaces (id, name) VALUES ('first', 'Main');

CREATE TABLE members (
    user_id      TEXT NOT NULL REFERENCES users,
    workspace_id TEXT NOT NULL REFERENCES workspaces ON DELETE CASCADE,
    role         TEXT NOT NULL,
    PRIMARY KEY (user_id, workspace_id)
) STRICT;

ALTER TABLE datasets ADD COLUMN workspace_id TEXT REFERENCES workspaces;
UPDATE datasets SET workspace_id = 'first';
CREATE INDEX datasets_by_workspace ON datasets (workspace_id);
`
