package fault

import (
	"testing"
)

func TestAFieldIsNamedForProgramsAndLeftOutForPlanners(t *testing.T) {
	got := From(New(Unusable, "bad_value", "The size%s of %s is 0.", Field("overlap.population"), "Dock (west)"))
	if got.Message != "The size (overlap.population) of Dock (west) is 0." || got.Plain != "The size of Dock (west) is 0." {
		t.Errorf("got %+v", got)
	}
}
