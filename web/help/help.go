// Package help turns the manual's pages into HTML for the app.
package help

import (
	"bytes"
	"io/fs"
	"strings"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"

	"zonereach/docs"
	"zonereach/internal/fault"
)

// Guide names the page that Help opens.
const Guide = "guide"

// Page is one page of the manual.
type Page struct {
	Title    string
	Sections []Section
	// HTML is safe: goldmark leaves out any that the Markdown holds.
	HTML string
}

// Section is a heading that can be linked to.
type Section struct{ ID, Title string }

// The content security policy allows no style attribute, which is how cells are aligned by default.
var markdown = goldmark.New(
	goldmark.WithExtensions(extension.NewTable(extension.WithTableCellAlignMethod(extension.TableCellAlignAttribute))),
	goldmark.WithParserOptions(parser.WithAutoHeadingID()))

// Read returns the page of that name, such as "guide".
func Read(name string) (*Page, error) {
	source, err := docs.Pages.ReadFile(name + ".md")
	if err != nil {
		return nil, fault.New(fault.NotFound, "not_found", "The help has no such page. Press Help to start from the guide.")
	}
	page, document := &Page{}, markdown.Parser().Parse(text.NewReader(source))
	for _, node := range descendants(document) {
		switch node := node.(type) {
		case *ast.Heading:
			page.addHeading(node, source)
		case *ast.Image:
			node.Parent().RemoveChild(node.Parent(), node)
		case *ast.Link:
			pointIntoHelp(node)
		}
	}
	var html bytes.Buffer
	err = markdown.Renderer().Render(&html, source, document)
	page.HTML = html.String()
	return page, err
}

// descendants lists the nodes first, so that the tree can then be changed.
func descendants(parent ast.Node) (nodes []ast.Node) {
	for node := parent.FirstChild(); node != nil; node = node.NextSibling() {
		nodes = append(append(nodes, node), descendants(node)...)
	}
	return nodes
}

func (p *Page) addHeading(heading *ast.Heading, source []byte) {
	title := strings.ReplaceAll(string(heading.Lines().Value(source)), "`", "")
	id, _ := heading.AttributeString("id")
	if id, isText := id.([]byte); isText && heading.Level == 2 {
		p.Sections = append(p.Sections, Section{string(id), title})
	} else if heading.Level == 1 {
		p.Title = title
	}
}

// pointIntoHelp sends a link to the help's copy of a page. One to any other file of the repository becomes plain text.
func pointIntoHelp(link *ast.Link) {
	file, fragment, hasFragment := strings.Cut(string(link.Destination), "#")
	if file == "" || strings.Contains(file, "://") {
		return
	}
	if _, err := fs.Stat(docs.Pages, file); err == nil {
		link.Destination = []byte("/help/" + strings.TrimSuffix(file, ".md"))
		if hasFragment {
			link.Destination = append(link.Destination, "#"+fragment...)
		}
		return
	}
	parent := link.Parent()
	for link.HasChildren() {
		parent.InsertBefore(parent, link, link.FirstChild())
	}
	parent.RemoveChild(parent, link)
}
