package access

import (
	"context"
	"crypto/rand"
	"crypto/subtle"
	"encoding/base64"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/crypto/argon2"
	"golang.org/x/sync/semaphore"

	"zonereach/internal/fault"
	"zonereach/internal/team"
)

// These are OWASP's settings for Argon2id.
const (
	hashMemoryKiB = 19 * 1024
	hashPasses    = 2
	hashLanes     = 1
)

// hashPrefix begins a stored hash, in the usual PHC form. The salt and the key follow.
var hashPrefix = fmt.Sprintf("$argon2id$v=%d$m=%d,t=%d,p=%d$", argon2.Version, hashMemoryKiB, hashPasses, hashLanes)

// hashing has one place, so that any number of guesses takes 19 MB and one core.
var hashing = semaphore.NewWeighted(1)

func checkNewPassword(password string) error {
	const longest = 1000
	if length := utf8.RuneCountInString(password); length < team.ShortestPassword || length > longest {
		return fault.New(fault.Unusable, "bad_password",
			"A password needs from %d to %d characters, and this one has %d. A few unrelated words make a good one.",
			team.ShortestPassword, longest, length)
	}
	return nil
}

func hashPassword(ctx context.Context, password string) (string, error) {
	salt := make([]byte, 16)
	_, _ = rand.Read(salt)
	return hashWithSalt(ctx, password, salt)
}

func hashWithSalt(ctx context.Context, password string, salt []byte) (string, error) {
	if err := hashing.Acquire(ctx, 1); err != nil {
		return "", err
	}
	defer hashing.Release(1)
	key := argon2.IDKey([]byte(password), salt, hashPasses, hashMemoryKiB, hashLanes, 32)
	encode := base64.RawStdEncoding.EncodeToString
	return hashPrefix + encode(salt) + "$" + encode(key), nil
}

// matchesHash takes as long when the stored hash is "", so that its time does not tell who has an account.
func matchesHash(ctx context.Context, password, stored string) (bool, error) {
	encodedSalt, _, _ := strings.Cut(strings.TrimPrefix(stored, hashPrefix), "$")
	salt, err := base64.RawStdEncoding.DecodeString(encodedSalt)
	if err != nil {
		return false, err
	}
	hash, err := hashWithSalt(ctx, password, salt)
	return err == nil && subtle.ConstantTimeCompare([]byte(hash), []byte(stored)) == 1, err
}
