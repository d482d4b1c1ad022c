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
