package help

import (
	"io/fs"
	"regexp"
	"strings"
	"testing"

	"zonereach/docs"
	"zonereach/internal/fault"
)

func TestEveryLinkOfTheHelpLeadsSomewhere(t *testing.T) {
	files, err := fs.Glob(docs.Pages, "*.md")
	if err != nil {
		t.Fatal(err)
	}
	pages := map[string]*Page{}
	for _, file := range files {
		name := strings.TrimSuffix(file, ".md")
		if pages["/help/"+name], err = Read(name); err != nil {
			t.Fatal(err)
		}
	}
	for address, page := range pages {
		if page.Title == "" || strings.Contains(page.HTML, "<img") || strings.Contains(page.HTML, ` style="`) {
			t.Errorf("%s has no title, or has a picture or a style that the app cannot serve", address)
		}
		for _, link := range regexp.MustCompile(`href="([^"#:]*)(?:#([^"]*))?"`).FindAllStringSubmatch(page.HTML, -1) {
			target := pages[link[1]]
			if link[1] == "" {
				target = page
			}
			if target == nil || (link[2] != "" && !strings.Contains(target.HTML, `id="`+link[2]+`"`)) {
				t.Errorf("%s links to nothing with %s", address, link[0])
			}
		}
	}
	if guide := pages["/help/"+Guide]; len(guide.Sections) < 5 || !strings.Contains(guide.HTML, `href="/help/exports"`) {
		t.Errorf("the guide is %+v", guide)
	}
}

func TestOnlyTheManualCanBeRead(t *testing.T) {
	for _, name := range []string{"../README", "nothing", ""} {
		if _, err := Read(name); !fault.Is(err, fault.NotFound) {
			t.Errorf("%q gave %v", name, err)
		}
	}
}
