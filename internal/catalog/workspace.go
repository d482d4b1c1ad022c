package catalog

import (
	"context"

	"zonereach/internal/caller"
	"zonereach/internal/db"
	"zonereach/internal/fault"
	"zonereach/internal/team"
)

var errOtherWorkspace = fault.New(fault.Unusable, "bad_value",
	"An upload stays in the workspace that it began in. Upload the files again in the other one.")

// enterWorkspace keeps an import to the workspace that it is for.
// The audience that it shares, the layouts that it is offered and the names that it avoids are then that workspace's.
func (c *Catalog) enterWorkspace(ctx context.Context, options Options) (context.Context, error) {
	var workspace *team.Workspace
	var err error
	switch {
	case options.WorkspaceID != "":
		workspace, err = c.db.WorkspaceOf(ctx, db.Workspace, options.WorkspaceID)
	case options.DatasetID != "":
		workspace, err = c.db.WorkspaceOf(ctx, db.Dataset, options.DatasetID)
	default:
		workspace, err = c.db.DefaultWorkspace(ctx)
	}
	if err != nil {
		return nil, err
	}
	return caller.Within(ctx, workspace.ID), workspace.CheckEditable()
}

// WorkspaceOfUpload returns the workspace that an upload is for.
// A review shows people's identifiers, so to anyone but its uploader an upload does not exist.
func (c *Catalog) WorkspaceOfUpload(ctx context.Context, id string) (string, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	u, found := c.uploads[id]
	if !found || u.uploader.ID != caller.From(ctx).ID {
		return "", errNoUpload
	}
	return u.uploader.Workspace, nil
}
