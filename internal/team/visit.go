package team

import (
	"context"
	"slices"
)

// Visit is where someone stands while they look at a page.
type Visit struct {
	// Workspace is the one that the page shows. It is blank for someone who is in none.
	Workspace  Workspace
	Workspaces []Workspace
}

// HasChoice reports whether there is a reason to speak of workspaces.
func (v Visit) HasChoice() bool { return len(v.Workspaces) > 1 }

// CanCopy reports whether the visitor is a planner in some other workspace.
func (v Visit) CanCopy() bool {
	return slices.ContainsFunc(v.Workspaces, func(w Workspace) bool {
		return w.Role == Planner && w.ID != v.Workspace.ID
	})
}

type visitKey struct{}

// WithVisit returns a context for rendering a page.
func WithVisit(ctx context.Context, visit Visit) context.Context {
	return context.WithValue(ctx, visitKey{}, visit)
}

// VisitOf returns a context's visit.
func VisitOf(ctx context.Context) Visit {
	visit, _ := ctx.Value(visitKey{}).(Visit)
	return visit
}
