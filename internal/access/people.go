package access

import (
	"context"
	"strings"
	"time"

	"zonereach/internal/caller"
	"zonereach/internal/db"
	"zonereach/internal/fault"
	"zonereach/internal/plan"
	"zonereach/internal/team"
)

const (
	// LinkPath begins the address of a link that sets a password. Its secret follows.
	LinkPath     = "/welcome/"
	linkLifetime = 7 * 24 * time.Hour
)

var errNoSignIn = fault.New(fault.Conflict, "no_sign_in",
	"This server has no sign-in, so it has no accounts. Start it with ZONEREACH_PASSWORD first.")

// Invitation is a person with the link that sets their password.
type Invitation struct {
	team.Person
	Link      string    `json:"link"`
	ExpiresAt time.Time `json:"link_expires_at"`
}

// People lists everyone for an administrator, and else the caller alone.
func (g *Guard) People(ctx context.Context) ([]team.Person, error) {
	accounts, err := g.db.Accounts(ctx)
	people := make([]team.Person, len(accounts))
	for i, account := range accounts {
		people[i] = account.Person
	}
	return people, err
}

// Person returns the caller or, to an administrator, anyone.
func (g *Guard) Person(ctx context.Context, id string) (*team.Person, error) {
	if !g.enabled {
		return nil, errNoSignIn
	}
	return personOf(g.db.Account(ctx, id))
}

func personOf(account *db.Account, err error) (*team.Person, error) {
	if err != nil {
		return nil, err
	}
	return &account.Person, nil
}

func cleanName(name string) (string, error) {
	name = strings.TrimSpace(name)
	return name, plan.CheckName(name)
}

// Invite makes an account that is in no workspace yet. The link begins with the origin.
func (g *Guard) Invite(ctx context.Context, invited team.Person, origin string) (_ *Invitation, err error) {
	if !g.enabled {
		return nil, errNoSignIn
	}
	if invited.Email, err = team.CleanEmail(invited.Email); err != nil {
		return nil, err
	}
	if invited.Name, err = cleanName(invited.Name); err != nil {
		return nil, err
	}
	invited.ID = db.NewID()
	if err := g.db.CreatePerson(ctx, invited); err != nil {
		return nil, err
	}
	return g.NewLink(ctx, invited.ID, origin)
}

// NewLink returns a link that sets a person's password once, and ends their earlier link.
func (g *Guard) NewLink(ctx context.Context, personID, origin string) (*Invitation, error) {
	if personID == team.FirstAdmin {
		return nil, errServersPassword
	}
	account, err := g.db.Account(ctx, personID)
	if err != nil {
		return nil, err
	}
	secret := newSecret()
	made, err := g.db.CreateSecret(ctx, account,
		db.Secret{Kind: db.PasswordLink, Hash: digest(secret), Lifetime: linkLifetime})
	return &Invitation{account.Person, origin + LinkPath + secret, made.CreatedAt.Add(linkLifetime)}, err
}

// ChangePerson stores a change. Deactivating someone ends their sign-ins, tokens and link.
func (g *Guard) ChangePerson(ctx context.Context, id string, to team.PersonChange) (_ *team.Person, err error) {
	if to.Name != nil {
		*to.Name, err = cleanName(*to.Name)
	}
	if to.Email != nil && err == nil {
		*to.Email, err = team.CleanEmail(*to.Email)
	}
	if err == nil {
		err = g.db.ChangePerson(ctx, id, to)
	}
	if err != nil {
		return nil, err
	}
	return g.Person(ctx, id)
}

// Tokens lists a person's tokens.
func (g *Guard) Tokens(ctx context.Context, personID string) ([]team.Token, error) {
	return g.db.Tokens(ctx, personID)
}

// CreateToken returns a new token with its secret, which cannot be had again.
func (g *Guard) CreateToken(ctx context.Context, personID, name string) (*team.Token, error) {
	name, err := cleanName(name)
	if err != nil {
		return nil, err
	}
	account, err := g.db.Account(ctx, personID)
	if err != nil {
		return nil, err
	}
	secret := tokenPrefix + newSecret()
	token, err := g.db.CreateSecret(ctx, account, db.Secret{Kind: db.APIToken, Hash: digest(secret), Name: name})
	token.Secret = secret
	return token, err
}

// DeleteToken revokes a token.
func (g *Guard) DeleteToken(ctx context.Context, personID, id string) error {
	return g.db.DeleteToken(ctx, personID, id)
}

// RescueAdmin makes the person with an address an active administrator, inviting them if need be,
// and returns a link that sets their password. It is for whoever can open the database file.
func RescueAdmin(ctx context.Context, store *db.DB, email, origin string) (*Invitation, error) {
	ctx = caller.AsServer(ctx)
	email, err := team.CleanEmail(email)
	if err != nil {
		return nil, err
	}
	g := &Guard{db: store}
	if g.enabled, err = needsSignIn(ctx, store); err != nil {
		return nil, err
	}
	account, err := store.AccountByEmail(ctx, email)
	if fault.Is(err, fault.NotFound) {
		return g.Invite(ctx, team.Person{Email: email, Name: email, Admin: true}, origin)
	}
	if err == nil {
		err = store.ChangePerson(ctx, account.ID, team.PersonChange{Admin: new(true), Active: new(true)})
	}
	if err != nil {
		return nil, err
	}
	return g.NewLink(ctx, account.ID, origin)
}
