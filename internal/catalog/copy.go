package catalog

import (
	"cmp"
	"context"
	"strings"

	"zonereach/internal/caller"
	"zonereach/internal/dataset"
	"zonereach/internal/db"
	"zonereach/internal/fault"
	"zonereach/internal/plan"
)

// Copy says where a dataset's copy goes.
type Copy struct {
	WorkspaceID string `json:"workspace_id"`
	// Name is by default the original's, with a number if a dataset there has it.
	Name string `json:"name"`
}

// CopyDataset copies a dataset's billboards, corrections and audience, and none of its campaigns.
// The caller must be a planner in both workspaces.
func (c *Catalog) CopyDataset(ctx context.Context, id string, to Copy) (*dataset.Summary, error) {
	original, err := c.Summary(ctx, id)
	if err != nil {
		return nil, err
	}
	if to.WorkspaceID == "" {
		return nil, fault.New(fault.Unusable, "bad_value", "Say which workspace the copy is for, as workspace_id.")
	}
	there, copyID := caller.Within(ctx, to.WorkspaceID), db.NewID()
	unused, err := c.unusedName(there, original.Name)
	name := cmp.Or(strings.TrimSpace(to.Name), unused)
	if err = cmp.Or(err, plan.CheckName(name)); err != nil {
		return nil, err
	}
	if err := c.db.CopyDataset(ctx, id, copyID, to.WorkspaceID, name); err != nil {
		return nil, err
	}
	return c.Summary(there, copyID)
}
