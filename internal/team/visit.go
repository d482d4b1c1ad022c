package team

import "context"

// Visit is where someone stands while they look at a page.
type Visit struct {
	// Workspace is the one that the page shows. It is blank for someone who is in none.
	Workspace  Workspace
	Workspaces []Workspace
}

// HasChoice reports whether there is a reason to speak of workspaces.
func (v Visit) HasChoice() bool { return len(v.Workspaces) > 1 }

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
