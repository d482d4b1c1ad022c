package browsertest

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// Point is a place in the window, in CSS pixels.
type Point struct {
	X float64 `json:"x"`
	Y float64 `json:"y"`
}

// Centre scrolls to the first match and returns its middle, once it is enabled, at rest and not covered.
func (tab *Tab) Centre(selector string) Point {
	tab.t.Helper()
	return await[Point](tab, selector+" to be ready for a click", `(async () => {
		const element = `+matching(selector)+`[0];
		if (!element || element.disabled || element.ariaBusy === "true" || document.readyState !== "complete") return null;
		const middle = () => {
			const box = element.getClientRects()[0] ?? new DOMRect();
			return {x: box.x + box.width / 2, y: box.y + box.height / 2};
		};
		const reachable = ({x, y}) => element.contains(document.elementFromPoint(x, y));
		if (!reachable(middle())) element.scrollIntoView({block: "center"});
		const before = middle();
		await new Promise(requestAnimationFrame);
		const at = middle();
		return at.x === before.x && at.y === before.y && reachable(at) ? at : null;
	})()`)
}

// Within returns a place in the first match, given as shares of its width and height.
func (tab *Tab) Within(selector string, across, down float64) Point {
	tab.t.Helper()
	return await[Point](tab, selector, fmt.Sprintf(
		`%s.map(e => e.getBoundingClientRect()).map(box => ({x: box.x + %g * box.width, y: box.y + %g * box.height}))[0]`,
		matching(selector), across, down))
}

// Click clicks the middle of the first match.
func (tab *Tab) Click(selector string) {
	tab.t.Helper()
	tab.ClickAt(tab.Centre(selector))
}

// ClickAt moves the mouse to a place, and clicks.
func (tab *Tab) ClickAt(at Point) {
	tab.t.Helper()
	tab.do("click", chromedp.MouseEvent(chromedp.MouseMoved, at.X, at.Y), chromedp.MouseClickXY(at.X, at.Y))
}

// DoubleClick clicks the middle of the first match twice, as a double click does.
func (tab *Tab) DoubleClick(selector string) {
	tab.t.Helper()
	at := tab.Centre(selector)
	tab.ClickAt(at)
	tab.do("click again", chromedp.MouseClickXY(at.X, at.Y, chromedp.ClickCount(2)))
}

// Hover moves the mouse to a place.
func (tab *Tab) Hover(at Point) {
	tab.t.Helper()
	tab.do("hover", chromedp.MouseEvent(chromedp.MouseMoved, at.X, at.Y))
}

// Drag holds the mouse button down from one place to another.
func (tab *Tab) Drag(from, to Point) {
	tab.t.Helper()
	held := func(p *input.DispatchMouseEventParams) { p.Button, p.Buttons = input.MouseButtonLeft, 1 }
	tab.do("drag",
		chromedp.MouseEvent(chromedp.MouseMoved, from.X, from.Y),
		chromedp.MouseEvent(chromedp.MousePressed, from.X, from.Y, held, chromedp.ClickCount(1)),
		chromedp.MouseEvent(chromedp.MouseMoved, (from.X+to.X)/2, (from.Y+to.Y)/2, held),
		chromedp.MouseEvent(chromedp.MouseMoved, to.X, to.Y, held),
		chromedp.MouseEvent(chromedp.MouseReleased, to.X, to.Y, chromedp.ButtonLeft, chromedp.ClickCount(1)))
}

// Press types into whatever has the focus. The package chromedp/kb names keys such as kb.Enter.
func (tab *Tab) Press(keys string) {
	tab.t.Helper()
	tab.do("press keys", chromedp.KeyEvent(keys))
}

// PressWithCtrl presses a letter with Ctrl held, and Shift too if it is a capital.
func (tab *Tab) PressWithCtrl(letter string) {
	tab.t.Helper()
	tab.do("press Ctrl+"+letter, chromedp.KeyEvent(letter, chromedp.KeyModifiers(chromedp.ModifierCtrl)))
}

// Fill clicks a field and types over its text.
func (tab *Tab) Fill(selector, text string) {
	tab.t.Helper()
	tab.Click(selector)
	Eval[bool](tab, "document.activeElement.select(), true")
	if text == "" {
		text = kb.Backspace
	}
	tab.Press(text)
}

// Choose picks, with the arrow keys, the option of a <select> that has the text or the value.
func (tab *Tab) Choose(selector, option string) {
	tab.t.Helper()
	steps := await[int](tab, option+" in "+selector, fmt.Sprintf(`(select => {
		const options = [...select.options].filter(each => !each.disabled);
		const wanted = options.findIndex(each => each.text === %[1]s || each.value === %[1]s);
		select.focus();
		return wanted < 0 ? null : wanted - options.indexOf(select.selectedOptions[0]);
	})(%[2]s[0])`, quote(option), matching(selector)))
	if steps == 0 {
		return
	}
	// With the list open, the options in between are passed without being chosen.
	key := kb.ArrowDown
	if steps < 0 {
		key, steps = kb.ArrowUp, -steps
	}
	tab.Press(" ")
	tab.Until(`document.activeElement.matches(":open")`)
	for range steps {
		tab.Press(key)
	}
	// Enter would choose too, but its character event can open the list again.
	tab.Press(kb.Tab)
	tab.Until(`!document.querySelector("select:open")`)
}

// TabTo presses Tab until the selector's match has the focus, which shows that a keyboard can reach it.
func (tab *Tab) TabTo(selector string) {
	tab.t.Helper()
	const mostStops = 300
	tab.Wait(selector)
	for range mostStops {
		if Eval[bool](tab, matching(selector)+".includes(document.activeElement)") {
			return
		}
		tab.Press(kb.Tab)
	}
	tab.t.Fatalf("the Tab key never reaches %s", selector)
}

// Upload gives a file to an <input type="file">, as its picker would. The input may be hidden, and the selector is plain CSS.
func (tab *Tab) Upload(css, name string, content []byte) {
	tab.t.Helper()
	path := filepath.Join(tab.t.TempDir(), name)
	tab.must("write "+name, os.WriteFile(path, content, 0o600))
	tab.Until(fmt.Sprintf(`document.readyState === "complete" && document.querySelector(%s)`, quote(css)))
	tab.do("upload "+name, chromedp.SetUploadFiles(chromedp.CSS(css), []string{path}))
}
