package db

import (
	"context"

	"zonereach/internal/fault"
	"zonereach/internal/team"
)

// Workspaces lists the caller's workspaces, oldest first.
func (db *DB) Workspaces(ctx context.Context) ([]team.Workspace, error) {
	return readAll(ctx, db, scanWorkspace, selectWorkspaces+`ORDER BY rowid`)
}

// DefaultWorkspace returns where new work goes: the first workspace in which the caller is a planner.
func (db *DB) DefaultWorkspace(ctx context.Context) (*team.Workspace, error) {
	found, err := readAll(ctx, db, scanWorkspace, selectWorkspaces+`ORDER BY role != 'planner', rowid LIMIT 1`)
	if err != nil {
		return nil, err
	}
	if len(found) == 0 {
		return nil, team.ErrNoWorkspace
	}
	return &found[0], found[0].CheckEditable()
}

var (
	errNameTaken = fault.New(fault.Conflict, "name_taken", "There is a workspace of this name already. Choose another.")
	errNotEmpty  = fault.New(fault.Conflict, "workspace_not_empty",
		"This workspace still holds work. Delete its datasets and campaigns, and empty its bin, first.")
	errOnlyWorkspace = fault.New(fault.Conflict, "last_workspace", "This is the only workspace, so it stays.")
)

// CreateWorkspace stores an empty workspace.
func (db *DB) CreateWorkspace(ctx context.Context, id, name string) error {
	return db.write(ctx, func(c *change) {
		c.mustBeAdmin()
		c.mustChange(errNameTaken, `INSERT OR IGNORE INTO workspaces (id, name) VALUES (?, ?)`, id, name)
	})
}

// RenameWorkspace changes a workspace's name.
func (db *DB) RenameWorkspace(ctx context.Context, id, name string) error {
	return db.write(ctx, func(c *change) {
		c.mustAdminister(id)
		c.mustChange(errNameTaken, `UPDATE OR IGNORE workspaces SET name = ? WHERE id = ?`, name, id)
	})
}

// DeleteWorkspace removes a workspace that holds nothing.
func (db *DB) DeleteWorkspace(ctx context.Context, id string) error {
	return db.writeEvenIfFull(ctx, func(c *change) {
		c.mustAdminister(id)
		c.mustFind(errOnlyWorkspace, `SELECT 1 FROM main.workspaces WHERE id != ?`, id)
		c.mustChange(errNotEmpty, `DELETE FROM workspaces WHERE id = ?1
			AND NOT EXISTS (SELECT 1 FROM datasets WHERE workspace_id = ?1)
			AND NOT EXISTS (SELECT 1 FROM campaigns WHERE workspace_id = ?1)`, id)
	})
}

// SetRole adds a person to a workspace, changes their role there or, with the role "", takes them out.
func (db *DB) SetRole(ctx context.Context, workspaceID, personID string, role team.Role) error {
	return db.writeEvenIfFull(ctx, func(c *change) {
		c.mustAdminister(workspaceID)
		c.mustManage(personID)
		c.exec(`DELETE FROM members WHERE workspace_id = ? AND user_id = ?`, workspaceID, personID)
		if role != "" {
			c.exec(`INSERT INTO members (workspace_id, user_id, role) VALUES (?, ?, ?)`, workspaceID, personID, role)
		}
	})
}

func (c *change) mustAdminister(workspaceID string) {
	c.mustBeAdmin()
	c.mustEdit(Workspace, workspaceID)
}
