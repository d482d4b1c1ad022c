package access

import (
	"errors"
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"zonereach/internal/caller"
	"zonereach/internal/db"
	"zonereach/internal/team"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestALinkAndASignInExpire(t *testing.T) {
	ctx := caller.AsServer(t.Context())
	store, err := db.Open(ctx, filepath.Join(t.TempDir(), db.FileName))
	must(t, err)
	defer store.Close()
	guard, err := New(ctx, store, Settings{Password: "open sesame"})
	must(t, err)
	invitation, err := guard.Invite(ctx, team.Person{Name: "Ana", Email: "ana@example.com"}, "")
	must(t, err)
	for _, lifetime := range []time.Duration{time.Minute, -time.Millisecond} {
		ana, err := store.Account(ctx, invitation.ID)
		must(t, err)
		link, signIn := newSecret(), newSecret()
		for kind, secret := range map[db.SecretKind]string{db.PasswordLink: link, db.SignIn: signIn} {
			_, err = store.CreateSecret(ctx, ana, db.Secret{Kind: kind, Hash: digest(secret), Lifetime: lifetime})
			must(t, err)
		}
		r := httptest.NewRequest(http.MethodPost, "/", nil)
		r.AddCookie(&http.Cookie{Name: signInCookie, Value: signIn})
		_, err = guard.Admit(r)
		if errors.Is(err, errSignInNeeded) != (lifetime < 0) {
			t.Errorf("a sign-in for %v: %v", lifetime, err)
		}
		err = guard.UseLink(httptest.NewRecorder(), r, link, "plum kettle lantern")
		if errors.Is(err, db.ErrDeadLink) != (lifetime < 0) {
			t.Errorf("a link for %v: %v", lifetime, err)
		}
	}
}

func TestAPasswordIsHashedWithArgon2idAndItsOwnSalt(t *testing.T) {
	first, err := hashPassword(t.Context(), "plum kettle lantern")
	must(t, err)
	second, err := hashPassword(t.Context(), "plum kettle lantern")
	must(t, err)
	if first == second || !strings.HasPrefix(first, "$argon2id$v=19$m=19456,t=2,p=1$") {
		t.Errorf("got %s and %s", first, second)
	}
	for _, try := range []struct {
		password, hash string
		want           bool
	}{{"plum kettle lantern", first, true}, {"plum kettle lanterN", first, false}, {"", "", false}} {
		if got, err := matchesHash(t.Context(), try.password, try.hash); got != try.want || err != nil {
			t.Errorf("%+v: got %t, %v", try, got, err)
		}
	}
}
