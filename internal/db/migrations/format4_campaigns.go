package migrations

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"database/sql"
	_ "embed"
	"regexp"
)

//go:embed format4_campaigns.sql
var campaignTables string

// gatherCampaigns makes a campaign of each draft, and puts every plan into one.
func gatherCampaigns(tx *sql.Tx) error {
	return inOrder(Script(campaignTables), Script(campaignsOfDrafts), groupPlans, Script(finishCampaigns))(tx)
}

const campaignsOfDrafts = `INSERT INTO campaigns (id, workspace_id, name, updated_at)
	SELECT id, 'first', coalesce((SELECT outline ->> 'name' FROM draft_outlines WHERE draft_id = id), ''), updated_at
	FROM drafts ORDER BY rowid`

const finishCampaigns = `
UPDATE plans SET version = (SELECT count(*) FROM plans p WHERE p.campaign_id = plans.campaign_id AND p.rowid <= plans.rowid);
UPDATE campaigns SET last_version = (SELECT count(*) FROM plans WHERE campaign_id = campaigns.id),
	updated_at = max(updated_at, coalesce((SELECT max(created_at) FROM plans WHERE campaign_id = campaigns.id), 0));
DELETE FROM plan_parts WHERE kind = 'proposal';
INSERT INTO links (token, campaign_id, plan_id, hide_prices, show_notes, created_at, published_at)
	SELECT token, campaign_id, plan_id, hide_prices, show_notes, l.created_at, l.created_at
	FROM plan_links l JOIN plans ON id = plan_id ORDER BY l.rowid;
UPDATE links SET details = json_object('advertiser', advertiser, 'campaign', title, 'agency', agency, 'notes', notes,
	'logo', logo) FROM campaign_details t WHERE t.campaign_id = links.campaign_id;
DROP TABLE plan_links;
CREATE INDEX links_by_plan ON links (plan_id)`

// generatedName matches the name of a plan that was given none.
var generatedName = regexp.MustCompile(`, plan \d+( · .*| \(copy\))*$`)

// brief is what plans must share to be versions of one campaign. The details are among it, so that none is lost and
// no link shows another client's. For the same reason, a nameless plan that has a link stands alone.
type brief struct{ dataset, name, details, alone string }

// groupPlans goes from the newest plan back, so that a draft's campaign has the details of its latest.
func groupPlans(tx *sql.Tx) error {
	campaigns := map[brief]string{}
	return eachRow(tx, `SELECT rowid FROM plans ORDER BY rowid DESC`, func(row int64) error {
		var key brief
		var id, datasetName, draft string
		var details []byte
		var isLinked bool
		err := tx.QueryRow(`SELECT p.id, dataset_id, p.name, d.name, sent_at IS NOT NULL,
				(SELECT packed FROM plan_parts WHERE plan_id = p.id AND kind = 'proposal'),
				coalesce((SELECT id FROM drafts WHERE plan_id = p.id ORDER BY updated_at DESC LIMIT 1), '')
			FROM plans p JOIN datasets d ON d.id = dataset_id WHERE p.rowid = ?`, row,
		).Scan(&id, &key.dataset, &key.name, &datasetName, &isLinked, &details, &draft)
		if err != nil {
			return err
		}
		key.details = string(details)
		name := key.name
		if generatedName.MatchString(name) {
			key.name, name = "", ""
			if draft != "" || isLinked {
				key.alone = id
			} else if details == nil {
				name = "Earlier plans on " + datasetName
			}
		}
		if draft != "" || campaigns[key] == "" {
			campaigns[key] = cmp.Or(draft, id)
			err = startCampaign(tx, campaigns[key], name, details)
		}
		if err == nil {
			_, err = tx.Exec(`UPDATE plans SET campaign_id = ? WHERE id = ?`, campaigns[key], id)
		}
		return err
	})
}

// startCampaign leaves a draft's campaign its name, if it has one.
func startCampaign(tx *sql.Tx, id, name string, packedDetails []byte) error {
	_, err := tx.Exec(`INSERT INTO campaigns (id, workspace_id, name, updated_at) VALUES (?, 'first', ?, 0)
		ON CONFLICT (id) DO UPDATE SET name = excluded.name WHERE campaigns.name = ''`, id, name)
	if err != nil || packedDetails == nil {
		return err
	}
	reader, err := gzip.NewReader(bytes.NewReader(packedDetails))
	if err != nil {
		return err
	}
	var details object
	if err := newDecoder(reader).Decode(&details); err != nil {
		return err
	}
	_, err = tx.Exec(`INSERT INTO campaign_details VALUES (?, ?, ?, ?, ?, ?)`, id, details.text("advertiser"),
		details.text("campaign"), details.text("agency"), details.text("notes"), details.text("logo"))
	return err
}
