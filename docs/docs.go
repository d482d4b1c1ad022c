// Package docs embeds the manual, which the app shows as its help.
package docs

import "embed"

// Pages holds the Markdown files, without their pictures.
//
//go:embed *.md
var Pages embed.FS
