// Package caller carries, in a context, whom work is done for. Storage refuses a context that names nobody.
package caller

import (
	"context"

	"zonereach/internal/fault"
)

// Caller is a person, or the server itself. The zero value is nobody.
type Caller struct {
	// ID and Name are "" for the server, and for whoever uses a server that has no sign-in.
	ID, Name string
	IsAdmin  bool
	// Workspace, if set, hides the caller's other workspaces.
	Workspace string
}

type key struct{}

// With returns a context for work that is done for a caller.
func With(ctx context.Context, who Caller) context.Context { return context.WithValue(ctx, key{}, who) }

// AsServer returns a context for work that is done for no person, and may touch every workspace.
func AsServer(ctx context.Context) context.Context { return With(ctx, Caller{IsAdmin: true}) }

// Within keeps the caller to one workspace. It grants nothing.
func Within(ctx context.Context, workspaceID string) context.Context {
	who := From(ctx)
	who.Workspace = workspaceID
	return With(ctx, who)
}

// From returns a context's caller.
func From(ctx context.Context) Caller {
	who, _ := ctx.Value(key{}).(Caller)
	return who
}

// IsServer reports whether the caller is the server, and not a person.
func (c Caller) IsServer() bool { return c.ID == "" && c.IsAdmin }

// ErrNotAdmin refuses what only an administrator may do.
var ErrNotAdmin = fault.New(fault.Forbidden, "admin_only", "Only an administrator can do this. Ask one of yours.")

// RequireAdmin refuses anyone but an administrator.
func RequireAdmin(ctx context.Context) error {
	if !From(ctx).IsAdmin {
		return ErrNotAdmin
	}
	return nil
}
