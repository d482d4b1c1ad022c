package access

import (
	"net/http"
	"strings"
	"time"
)

// SetCookie sets a cookie that scripts cannot read. A lifetime below 0 removes it.
func SetCookie(w http.ResponseWriter, r *http.Request, name, value string, lifetime time.Duration) {
	http.SetCookie(w, &http.Cookie{
		Name: name, Value: value, Path: "/", MaxAge: int(lifetime.Seconds()),
		HttpOnly: true, SameSite: http.SameSiteLaxMode, Secure: isSecure(r),
	})
}

func cookieValue(r *http.Request, name string) string {
	if cookie, err := r.Cookie(name); err == nil {
		return cookie.Value
	}
	return ""
}

// isSecure believes any sender, since a forged header changes only what that sender gets back.
func isSecure(r *http.Request) bool {
	return r.TLS != nil || strings.HasPrefix(strings.ToLower(r.Header.Get("X-Forwarded-Proto")), "https") ||
		strings.HasPrefix(r.Header.Get("Origin"), "https:")
}

// Origin returns the server's address as a request's sender knows it, such as https://plans.example.com.
func Origin(r *http.Request) string {
	if isSecure(r) {
		return "https://" + r.Host
	}
	return "http://" + r.Host
}
