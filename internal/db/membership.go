package db

import (
	"cmp"
	"context"
	"database/sql"
	"errors"
	"fmt"
	"strings"

	"zonereach/internal/caller"
	"zonereach/internal/team"
)

// Every query that reads begins with a WITH clause that hides each table behind one of the same name, which has
// only the caller's rows. So a finder cannot forget the test of membership. "main.datasets" is the whole table.

// ownedTables says what each table's rows belong to. A table stands after its owner.
var ownedTables = []struct{ name, column, owner string }{
	{"secrets", "user_id", "users"},
	{"datasets", "workspace_id", "workspaces"},
	{"inventories", "dataset_id", "datasets"},
	{"past_revisions", "dataset_id", "datasets"},
	{"layouts", "dataset_id", "datasets"},
	{"photos", "dataset_id", "datasets"},
	{"plans", "dataset_id", "datasets"},
	{"plan_parts", "plan_id", "plans"},
	{"witnesses", "plan_id", "plans"},
	{"campaigns", "workspace_id", "workspaces"},
	{"drafts", "id", "campaigns"},
	{"draft_outlines", "draft_id", "campaigns"},
	{"campaign_details", "campaign_id", "campaigns"},
	{"approvals", "plan_id", "plans"},
	{"links", "campaign_id", "campaigns"},
	{"published", "plan_id", "plans"},
}

// sqlNow is the present, as times are stored.
const sqlNow = `(unixepoch('subsec') * 1000)`

// inUse has the further conditions that hide what is in the bin or has expired, from the server too.
var inUse = map[string]string{
	"datasets": `t.binned_at IS NULL`,
	"plans": `t.binned_at IS NULL
		AND NOT EXISTS (SELECT 1 FROM main.campaigns c WHERE c.id = t.campaign_id AND c.binned_at IS NOT NULL)`,
	// A campaign goes with the last of its draft and its versions. It has neither only while it is being made.
	"campaigns": `t.binned_at IS NULL AND coalesce(
		(SELECT true FROM plans WHERE campaign_id = t.id LIMIT 1),
		(SELECT dataset_id IS NULL OR EXISTS (SELECT 1 FROM datasets d WHERE d.id = dataset_id)
			FROM main.drafts WHERE id = t.id),
		NOT EXISTS (SELECT 1 FROM main.plans WHERE campaign_id = t.id))`,
	"links": `(t.expires_at IS NULL OR t.expires_at > ` + sqlNow + `)
		AND (t.plan_id IS NULL OR EXISTS (SELECT 1 FROM plans p WHERE p.id = t.plan_id))`,
}

var (
	errNoCaller  = errors.New("the database was asked without a caller")
	errUnchecked = errors.New("a write for a person did not test their rights")
)

// workspacesOf is the test of membership: a query for the caller's workspaces, with their role in each.
func workspacesOf(who caller.Caller) string {
	query := `SELECT w.rowid AS rowid, w.*, 'planner' AS role FROM main.workspaces w WHERE true`
	if !who.IsServer() {
		query = `SELECT w.rowid AS rowid, w.*, iif(u.admin, 'planner', m.role) AS role
			FROM main.workspaces w JOIN main.users u ON u.id = ` + literal(who.ID) + `
			LEFT JOIN main.members m ON m.user_id = u.id AND m.workspace_id = w.id
			WHERE u.active AND (u.admin OR m.role IS NOT NULL)`
	}
	if who.Workspace != "" {
		query += ` AND w.id = ` + literal(who.Workspace)
	}
	return query
}

// peopleOf is a query for the accounts that the caller may see.
func peopleOf(who caller.Caller) string {
	if who.IsAdmin {
		return `SELECT * FROM main.users`
	}
	return `SELECT * FROM main.users WHERE id = ` + literal(who.ID)
}

// literal writes text into SQL, where a parameter would shift the numbers of the query's own.
func literal(text string) string { return fmt.Sprintf(`CAST(x'%x' AS TEXT)`, text) }

var ownedRows = func() string {
	var clause strings.Builder
	for _, table := range ownedTables {
		fmt.Fprintf(&clause, `, %[1]s AS NOT MATERIALIZED (SELECT t.rowid AS rowid, t.* FROM main.%[1]s t
			WHERE EXISTS (SELECT 1 FROM %[3]s o WHERE o.id = t.%[2]s) AND %[4]s)`,
			table.name, table.column, table.owner, cmp.Or(inUse[table.name], "true"))
	}
	return clause.String()
}()

// confine returns a query that sees only what the caller may.
func confine(who caller.Caller, query string) string {
	if rest, hasOwn := strings.CutPrefix(query, "WITH "); hasOwn {
		query = ", " + rest
	}
	return `WITH workspaces AS NOT MATERIALIZED (` + workspacesOf(who) + `),
		users AS NOT MATERIALIZED (` + peopleOf(who) + `)` + ownedRows + ` ` + query
}

func callerOf(ctx context.Context) (caller.Caller, error) {
	who := caller.From(ctx)
	if who.ID == "" && !who.IsServer() {
		return who, errNoCaller
	}
	return who, nil
}

// The kinds of thing that mustEdit and WorkspaceOf take.
const (
	Workspace  = team.KindWorkspace
	Dataset    = team.KindDataset
	Campaign   = team.KindCampaign
	Plan       = team.KindPlan
	Comparison = team.KindComparison
	Link       = team.KindLink
)

const ofPlans = `SELECT d.workspace_id FROM plans p JOIN datasets d ON d.id = p.dataset_id `

// workspaceIDs has, for each kind, the query that finds a thing's workspace.
var workspaceIDs = map[team.Kind]string{
	Workspace:       `?1`,
	Dataset:         `SELECT workspace_id FROM datasets WHERE id = ?1`,
	Campaign:        `SELECT workspace_id FROM campaigns WHERE id = ?1`,
	Plan:            ofPlans + `WHERE p.id = ?1`,
	Comparison:      ofPlans + `WHERE p.comparison_id = ?1 AND ?1 != ''`,
	team.KindBinned: `SELECT workspace_id FROM ` + binnedRows + ` WHERE id = ?1`,
	Link:            `SELECT workspace_id FROM campaigns JOIN links ON campaign_id = id WHERE token = ?1`,
}

const selectWorkspaces = `SELECT id, name, role FROM workspaces `

func selectWorkspaceOf(kind team.Kind) string {
	return selectWorkspaces + `WHERE id = (` + workspaceIDs[kind] + `)`
}

func scanWorkspace(rows *sql.Rows, w *team.Workspace) error {
	return rows.Scan(&w.ID, &w.Name, &w.Role)
}

// WorkspaceOf returns the workspace that a thing lies in. What is not the caller's is not found.
func (db *DB) WorkspaceOf(ctx context.Context, kind team.Kind, id string) (*team.Workspace, error) {
	return readOne(ctx, db, string(kind), scanWorkspace, selectWorkspaceOf(kind), id)
}

// mustEdit fails the transaction unless the caller is a planner where a thing lies.
// It then keeps the transaction to that workspace, so that nothing can be tied to a thing in another.
func (c *change) mustEdit(kind team.Kind, id string) {
	if c.err != nil {
		return
	}
	var w team.Workspace
	c.read([]any{&w.ID, &w.Name, &w.Role}, selectWorkspaceOf(kind), id)
	if errors.Is(c.err, sql.ErrNoRows) {
		c.err = notFound(string(kind))
	}
	if c.err == nil {
		c.who.Workspace, c.isAllowed, c.err = w.ID, true, w.CheckEditable()
	}
}

// nameOf is an expression for the name of the person in a column, or ” for nobody.
func nameOf(column string) string {
	return `coalesce((SELECT u.name FROM main.users u WHERE u.id = ` + column + `), '')`
}
