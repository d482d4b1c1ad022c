package browsertest

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/chromedp/chromedp"
)

// matching returns JavaScript for the array of the visible elements that a selector matches.
func matching(selector string) string {
	css, text, _ := strings.Cut(selector, " >> ")
	return fmt.Sprintf(`[...document.querySelectorAll(%s)].filter(e => e.checkVisibility({visibilityProperty: true}) &&
		(e.innerText ?? e.textContent).replace(/\s+/g, " ").includes(%s))`, quote(css), quote(text))
}

func quote(text string) string {
	quoted, _ := json.Marshal(text)
	return string(quoted)
}

// Eval returns the value of a JavaScript expression, or of the promise that it gives.
func Eval[T any](tab *Tab, expression string) T {
	tab.t.Helper()
	value, err := run(tab, chromedp.Evaluate[T](expression, chromedp.EvalAwaitPromise))
	tab.must(expression, err)
	return value
}

// await evaluates an expression until it is neither null nor undefined. Errors are tried again, as the page may be loading.
func await[T any](tab *Tab, what, expression string) T {
	tab.t.Helper()
	var value *T
	tab.poll(what, func() (err error) {
		value, err = run(tab, chromedp.Evaluate[*T](expression, chromedp.EvalAwaitPromise))
		if err == nil && value == nil {
			return os.ErrNotExist
		}
		return err
	})
	return *value
}

func (tab *Tab) poll(what string, try func() error) {
	tab.t.Helper()
	for deadline := time.Now().Add(patience); ; time.Sleep(20 * time.Millisecond) {
		err := try()
		if err == nil {
			return
		}
		if time.Now().After(deadline) {
			text, _ := run(tab, chromedp.Evaluate[string](`location.href + "\n" + document.body.innerText.replace(/\s+/g, " ")`))
			tab.t.Fatalf("gave up waiting for %s (%v). The page is %.3000s", what, err, text)
		}
	}
}

// Until waits until a JavaScript expression is true.
func (tab *Tab) Until(expression string) {
	tab.t.Helper()
	await[bool](tab, expression, "("+expression+") ? true : null")
}

// Wait waits until the selector matches.
func (tab *Tab) Wait(selector string) {
	tab.t.Helper()
	await[bool](tab, selector, matching(selector)+".length > 0 || null")
}

// WaitCount waits until the selector matches that many elements, which may be none.
func (tab *Tab) WaitCount(selector string, count int) {
	tab.t.Helper()
	await[bool](tab, fmt.Sprintf("%d of %s", count, selector), fmt.Sprintf("%s.length === %d || null", matching(selector), count))
}

// Texts returns the text of every match, with each run of white space as one space. It waits for at least one.
func (tab *Tab) Texts(selector string) []string {
	tab.t.Helper()
	tab.Wait(selector)
	return Eval[[]string](tab, matching(selector)+`.map(e => (e.innerText ?? e.textContent).replace(/\s+/g, " ").trim())`)
}

// Text returns the text of the first match.
func (tab *Tab) Text(selector string) string {
	tab.t.Helper()
	return await[string](tab, selector, matching(selector)+`[0]?.innerText.replace(/\s+/g, " ").trim()`)
}

// Value returns the value of the first field that matches.
func (tab *Tab) Value(selector string) string {
	tab.t.Helper()
	return await[string](tab, selector, matching(selector)+"[0]?.value")
}

// Path returns the path of the page's address.
func (tab *Tab) Path() string {
	tab.t.Helper()
	return Eval[string](tab, "location.pathname")
}

// Downloaded waits for the download of a file with an extension such as "csv", and takes its contents.
func (tab *Tab) Downloaded(extension string) []byte {
	tab.t.Helper()
	var content []byte
	tab.poll("a download of ."+extension, func() error {
		// Chromium writes under another name and renames the file when it is whole, perhaps over an empty one.
		paths, _ := filepath.Glob(filepath.Join(tab.downloads, "*."+extension))
		for _, path := range paths {
			if content, _ = os.ReadFile(path); len(content) > 0 {
				return os.Remove(path)
			}
		}
		return os.ErrNotExist
	})
	return content
}

// Screenshot returns what is in view, as a PNG, once the fonts are loaded and the page is painted.
func (tab *Tab) Screenshot() []byte {
	tab.t.Helper()
	Eval[bool](tab, "document.fonts.ready.then(() => new Promise(done => requestAnimationFrame(() => requestAnimationFrame(() => done(true)))))")
	png, err := run(tab, chromedp.CaptureScreenshot())
	tab.must("take a screenshot", err)
	return png
}

// PDF prints the page.
func (tab *Tab) PDF() []byte {
	tab.t.Helper()
	pdf, err := run(tab, chromedp.PrintToPDF())
	tab.must("print", err)
	return pdf
}
