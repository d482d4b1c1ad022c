package apptest

import (
	"net/http"
	"strings"

	"zonereach/internal/team"
)

// Member is a client that acts as one person, by their token.
type Member struct {
	*Client
	ID, Email string
	// Link is the path of their invitation.
	Link string
}

// AddWorkspace makes a workspace, and returns its identifier.
func (c *Client) AddWorkspace(name string) string {
	c.t.Helper()
	reply := c.Call(http.MethodPost, "/workspaces", map[string]string{"name": name})
	return Decode[team.Workspace](reply.Expect(http.StatusCreated)).ID
}

// Invite makes a person with a role in a workspace, and a token for them.
func (c *Client) Invite(name, workspaceID string, role team.Role) *Member {
	c.t.Helper()
	reply := c.Call(http.MethodPost, "/users", map[string]string{"name": name, "email": name + "@example.com"})
	invited := Decode[struct{ ID, Email, Link string }](reply.Expect(http.StatusCreated))
	member := &Member{NewClient(c.t, c.URL), invited.ID, invited.Email, strings.TrimPrefix(invited.Link, c.URL)}
	c.SetRole(member, workspaceID, role)
	reply = c.Call(http.MethodPost, "/users/"+member.ID+"/tokens", `{"name": "tests"}`)
	member.Password = Decode[team.Token](reply.Expect(http.StatusCreated)).Secret
	return member
}

// SetRole gives a person a role in a workspace.
func (c *Client) SetRole(member *Member, workspaceID string, role team.Role) {
	c.t.Helper()
	path := "/workspaces/" + workspaceID + "/members/" + member.ID
	c.Call(http.MethodPut, path, map[string]team.Role{"role": role}).Expect(http.StatusNoContent)
}
