package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestFlagsWinOverTheQuickSetting(t *testing.T) {
	folder := t.TempDir()
	args := []string{"-runs", "2", "-quick", "-slots", "30", "-studies", "budget", "-budgets", "750.50", "-out", folder}
	if err := run(t.Context(), args); err != nil {
		t.Fatal(err)
	}
	table, err := os.ReadFile(filepath.Join(folder, "budget.csv"))
	if err != nil {
		t.Fatal(err)
	}
	// Two runs, as asked, under the quick setting's time limit.
	if text := string(table); !strings.Contains(text, "\nbudget,750.5,greedy,2,") || !strings.Contains(text, ",0.4,") {
		t.Errorf("got:\n%s", text)
	}
}
