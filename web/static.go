// Package web embeds the files that browsers load, so the binary runs from any folder.
package web

import "embed"

// Static holds the folder "static": styles, scripts and vendored libraries.
//
//go:embed static
var Static embed.FS
