package server

import (
	"context"
	"testing"

	"zonereach/internal/caller"
)

func asServer(t testing.TB) context.Context { return caller.AsServer(t.Context()) }
