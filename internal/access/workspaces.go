package access

import (
	"context"

	"zonereach/internal/db"
	"zonereach/internal/fault"
	"zonereach/internal/team"
)

// Workspaces lists the caller's workspaces, oldest first.
func (g *Guard) Workspaces(ctx context.Context) ([]team.Workspace, error) {
	return g.db.Workspaces(ctx)
}

// WorkspaceOf returns the workspace that a thing lies in, if that is one of the caller's.
func (g *Guard) WorkspaceOf(ctx context.Context, kind team.Kind, id string) (*team.Workspace, error) {
	return g.db.WorkspaceOf(ctx, kind, id)
}

// RequirePlanner refuses a caller who is a planner nowhere.
func (g *Guard) RequirePlanner(ctx context.Context) error {
	_, err := g.db.DefaultWorkspace(ctx)
	return err
}

// CreateWorkspace makes a workspace with no members.
func (g *Guard) CreateWorkspace(ctx context.Context, name string) (*team.Workspace, error) {
	return g.nameWorkspace(ctx, db.NewID(), name, g.db.CreateWorkspace)
}

// RenameWorkspace changes a workspace's name.
func (g *Guard) RenameWorkspace(ctx context.Context, id, name string) (*team.Workspace, error) {
	return g.nameWorkspace(ctx, id, name, g.db.RenameWorkspace)
}

func (g *Guard) nameWorkspace(ctx context.Context, id, name string, store func(context.Context, string, string) error,
) (*team.Workspace, error) {
	name, err := cleanName(name)
	if err == nil {
		err = store(ctx, id, name)
	}
	return &team.Workspace{ID: id, Name: name, Role: team.Planner}, err
}

// DeleteWorkspace removes a workspace that holds nothing.
func (g *Guard) DeleteWorkspace(ctx context.Context, id string) error {
	return g.db.DeleteWorkspace(ctx, id)
}

// SetRole adds a person to a workspace, or changes their role there.
func (g *Guard) SetRole(ctx context.Context, workspaceID, personID string, role team.Role) error {
	if role != team.Planner && role != team.Viewer {
		return fault.New(fault.Unusable, "bad_value", "The role must be planner or viewer.")
	}
	return g.db.SetRole(ctx, workspaceID, personID, role)
}

// RemoveMember takes a person out of a workspace. Their work stays in it.
func (g *Guard) RemoveMember(ctx context.Context, workspaceID, personID string) error {
	return g.db.SetRole(ctx, workspaceID, personID, "")
}
