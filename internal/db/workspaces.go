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

var errNoWorkspace = fault.New(fault.Forbidden, "no_workspace",
	"You have not been added to a workspace yet. Ask an administrator to add you.")

// DefaultWorkspace returns where new work goes: the first workspace in which the caller is a planner.
func (db *DB) DefaultWorkspace(ctx context.Context) (*team.Workspace, error) {
	found, err := readAll(ctx, db, scanWorkspace, selectWorkspaces+`ORDER BY role != 'planner', rowid LIMIT 1`)
	if err != nil {
		return nil, err
	}
	if len(found) == 0 {
		return nil, errNoWorkspace
	}
	return &found[0], found[0].CheckEditable()
}
