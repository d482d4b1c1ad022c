package migrations

import (
	"bufio"
	"database/sql"
	"encoding/json"
	"testing"

	_ "modernc.org/sqlite"
)

func TestPlansAreGatheredWithoutMixingClients(t *testing.T) {
	must := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	pool, err := sql.Open("sqlite", "file::memory:?_foreign_keys=on")
	must(err)
	defer pool.Close()
	tx, err := pool.Begin()
	must(err)
	must(inOrder(Steps()[:3]...)(tx))
	must(Script(`INSERT INTO datasets (id, name, currency, summary) VALUES ('d', 'Town', 'USD', '{}')`)(tx))
	for _, p := range []struct{ id, name, advertiser string }{
		{"a", "Town, plan 1", ""}, {"b", "Town, plan 2 · Greedy", ""}, {"linked", "Town, plan 3", ""},
		{"c", "Spring", "Acme"}, {"d", "Spring", "Rival"}, {"e", "Spring", "Acme"}, {"f", "Town, plan 7", ""},
	} {
		_, err = tx.Exec(`INSERT INTO plans (id, dataset_id, name, status, comparison_id, created_at, method, budget_cents)
			VALUES (?, 'd', ?, 'done', '', 1, 'auto', 1)`, p.id, p.name)
		must(err)
		if p.advertiser != "" {
			packed, err := pack(func(out *bufio.Writer) error { return json.NewEncoder(out).Encode(object{"advertiser": p.advertiser}) })
			must(err)
			_, err = tx.Exec(`INSERT INTO plan_parts VALUES (?, 'proposal', ?)`, p.id, packed)
			must(err)
		}
	}
	must(Script(`INSERT INTO links VALUES ('token', 'linked', 1, 1, 0);
		INSERT INTO drafts VALUES ('named', 1, 'd', 'e', 1, '{}'), ('nameless', 1, 'd', 'f', 1, '{}'), ('empty', 1, NULL, NULL, 1, '{}');
		INSERT INTO draft_outlines VALUES ('named', '{"name": "Spring sale"}')`)(tx))
	must(Steps()[3](tx))

	var got string
	must(tx.QueryRow(`SELECT group_concat(concat_ws('|', id, name, advertiser, last_version,
			(SELECT group_concat(id || version, '' ORDER BY version) FROM plans WHERE campaign_id = c.id),
			(SELECT token FROM links WHERE campaign_id = c.id)), ' ' ORDER BY id)
		FROM campaigns c LEFT JOIN campaign_details ON campaign_id = id`).Scan(&got))
	const want = "b|Earlier plans on Town|2|a1b2 d|Spring|Rival|1|d1 empty||0 linked||1|linked1|token " +
		"named|Spring sale|Acme|2|c1e2 nameless||1|f1"
	if got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}
