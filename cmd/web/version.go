package main

import "runtime/debug"

// version can be set at build time, with -ldflags "-X main.version=…".
var version string

// buildVersion falls back on what the go command recorded, which names the commit when it was built in a clone.
func buildVersion() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return "development"
}
