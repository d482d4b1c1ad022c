package e2e

import (
	"strings"
	"testing"

	"zonereach/internal/apptest"
	"zonereach/internal/browsertest"
)

// inView lists the controls and the words that are on the screen without scrolling.
//
// A control is a link, button, field, list or fold, enabled or not. A word is a run of text between spaces with a
// letter or a digit in it, so figures count, as do what fields hold and the names on the map.
const inView = `(() => {
	const shows = (element, box) => {
		if (!element.checkVisibility({visibilityProperty: true, opacityProperty: true})) return false;
		const x = box.left + box.width / 2, y = box.top + box.height / 2;
		const within = ({left, right, top, bottom}) => x > left && x < right && y > top && y < bottom;
		for (let frame = element; frame; frame = frame.parentElement) {
			const clips = getComputedStyle(frame).overflow !== "visible";
			if (clips && !within(frame.getBoundingClientRect())) return false;
		}
		return within(box) && within({left: 0, top: 0, right: innerWidth, bottom: innerHeight});
	};
	const wordsOf = (text) => text.split(/\s+/).filter((word) => /[\p{L}\p{N}]/u.test(word));
	const controls = [...document.querySelectorAll("a[href], button, input, select, textarea, summary")]
		.filter((control) => shows(control, control.getBoundingClientRect()));
	const words = controls.filter((control) => control.matches("select, textarea, input:not([type=checkbox])"))
		.flatMap((field) => wordsOf(field.selectedOptions?.[0]?.text ?? (field.value || field.placeholder)));
	const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
	while (texts.nextNode()) {
		const text = texts.currentNode;
		if (text.parentElement.closest(".visually-hidden")) continue;
		for (const word of text.data.matchAll(/\S+/g)) {
			const range = new Range();
			range.setStart(text, word.index);
			range.setEnd(text, word.index + word[0].length);
			if (shows(text.parentElement, range.getBoundingClientRect())) words.push(...wordsOf(word[0]));
		}
	}
	return {controls: controls.map((control) => control.ariaLabel || control.id || control.innerText), words};
})()`

func TestASolvedPlanIsACalmScreen(t *testing.T) {
	_, tab := start(t, apptest.Options{})
	tab.Resize(1280, 720)
	tab.Go("/")
	tab.WaitCount(".zone-reach >> Up to", 4)
	solve(tab)
	tab.Wait("#legend-chosen")
	tab.Wait(draftSaved)

	seen := browsertest.Eval[struct{ Controls, Words []string }](tab, inView)
	const mostControls, mostWords = 39, 205
	t.Logf("%d controls: %q\n%d words: %s", len(seen.Controls), seen.Controls, len(seen.Words), seen.Words)
	if len(seen.Controls) > mostControls || len(seen.Words) > mostWords {
		t.Errorf("want at most %d controls and %d words in view. Put what is new in a fold or a menu", mostControls, mostWords)
	}
	wantText(t, strings.Join(seen.Words, " "), "Reach about", "Impressions about", "Frequency", "CPM $", "South Bronx about")
}
