package team

import (
	"net/mail"
	"strings"
	"time"

	"zonereach/internal/fault"
	"zonereach/internal/format"
)

// FirstAdmin is the ID of the person whose password is ZONEREACH_PASSWORD.
const FirstAdmin = "admin"

// ShortestPassword is counted in characters.
const ShortestPassword = 12

// Person is someone with an account.
type Person struct {
	ID    string `json:"id"`
	Email string `json:"email"`
	Name  string `json:"name"`
	Admin bool   `json:"admin"`
	// Active is false for someone who has left. Their work stays, under their name.
	Active bool `json:"active"`
	// HasPassword and HasSingleSignOn are both false until the person has taken up their invitation.
	HasPassword     bool `json:"has_password"`
	HasSingleSignOn bool `json:"has_single_sign_on"`
	// Roles has their role in each workspace that they were added to, by its ID.
	Roles map[string]Role `json:"roles"`
}

// HasJoined reports whether the person has a way to sign in.
func (p Person) HasJoined() bool { return p.HasPassword || p.HasSingleSignOn }

// PersonChange sets those of a person's fields that are not nil.
type PersonChange struct {
	Name   *string `json:"name"`
	Email  *string `json:"email"`
	Admin  *bool   `json:"admin"`
	Active *bool   `json:"active"`
}

// Token lets a script act as a person.
type Token struct {
	ID        string    `json:"id"`
	Name      string    `json:"name"`
	CreatedAt time.Time `json:"created_at"`
	// Secret is known only when the token is made.
	Secret string `json:"token,omitempty"`
}

// CleanEmail returns an address as it is stored and compared.
func CleanEmail(text string) (string, error) {
	const longest = 254
	address, err := mail.ParseAddress(text)
	if err != nil || len(address.Address) > longest {
		return "", fault.New(fault.Unusable, "bad_value",
			"%s is not an email address. Write it like ana@example.com.", format.Quote(text))
	}
	return strings.ToLower(address.Address), nil
}
