// Package team describes the people who use a server, their workspaces, and what lies in a workspace's bin.
package team

import "zonereach/internal/fault"

// Role is what a member may do in a workspace.
type Role string

// The roles. An administrator is a planner in every workspace.
const (
	Planner Role = "planner"
	Viewer  Role = "viewer"
)

// Workspace holds the work for one client.
type Workspace struct {
	ID   string `json:"id"`
	Name string `json:"name"`
	// Role is the caller's.
	Role Role `json:"role"`
}

// ErrNoWorkspace refuses someone who is a member nowhere.
var ErrNoWorkspace = fault.New(fault.Forbidden, "no_workspace",
	"You have not been given access to any work yet. Ask an administrator for a role.")

var errViewer = fault.New(fault.Forbidden, "read_only",
	"You are a viewer here, so you can look and export, but not change anything. "+
		"Ask an administrator to make you a planner.")

// CheckEditable refuses a viewer.
func (w Workspace) CheckEditable() error {
	if w.Role != Planner {
		return errViewer
	}
	return nil
}

// Kind is a kind of thing that lies in a workspace, as messages name it.
type Kind string

// The kinds.
const (
	KindWorkspace  Kind = "workspace"
	KindDataset    Kind = "dataset"
	KindCampaign   Kind = "campaign"
	KindPlan       Kind = "plan"
	KindComparison Kind = "comparison"
	KindLink       Kind = "link"
	// KindBinned is a dataset, campaign or plan while it is in the bin.
	KindBinned Kind = "thing in the bin"
)
