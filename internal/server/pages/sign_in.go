package pages

import (
	"net/http"
	"strings"
	"unicode"

	"github.com/labstack/echo/v4"

	"zonereach/internal/fault"
	"zonereach/web/templates"
)

func (h *handlers) showSignIn(c echo.Context) error {
	next := localPath(c.QueryParam("next"))
	if h.Access.Admit(c.Request()) == nil {
		return c.Redirect(http.StatusSeeOther, next)
	}
	return h.renderSignIn(c, http.StatusOK, next, "")
}

func (h *handlers) signIn(c echo.Context) error {
	// Strangers reach this handler, so it reads little.
	const longestForm = 64 << 10
	r := c.Request()
	r.Body = http.MaxBytesReader(c.Response(), r.Body, longestForm)
	if r.ParseForm() != nil {
		return h.renderSignIn(c, http.StatusBadRequest, "/", "The form could not be read. Type the password again.")
	}
	next := localPath(r.PostForm.Get("next"))
	switch err := h.Access.SignIn(c.Response(), r, r.PostForm.Get("password")); {
	case err == nil:
		return c.Redirect(http.StatusSeeOther, next)
	case fault.Is(err, fault.Unauthorized):
		return h.renderSignIn(c, http.StatusUnauthorized, next, fault.From(err).Message)
	case fault.Is(err, fault.Busy):
		return h.renderSignIn(c, http.StatusTooManyRequests, next, fault.From(err).Message)
	default:
		return err
	}
}

func (h *handlers) renderSignIn(c echo.Context, status int, next, problem string) error {
	// The page leaves out the tile address, which may hold a provider's key.
	return renderStatus(c, status, templates.SignInPage(templates.Page{Title: "Sign in"}, next, problem))
}

func (h *handlers) signOut(c echo.Context) error {
	if err := h.Access.SignOut(c.Response(), c.Request()); err != nil {
		return err
	}
	return c.Redirect(http.StatusSeeOther, "/sign-in")
}

// localPath returns the address if it can only lead to this site, and the start page otherwise.
// Browsers read a backslash as a slash and drop tabs and line ends, so "/\host" and "/\t/host" both leave the site.
func localPath(address string) string {
	leaves := !strings.HasPrefix(address, "/") || strings.HasPrefix(address, "//") ||
		strings.ContainsFunc(address, func(r rune) bool { return r == '\\' || unicode.IsControl(r) })
	if leaves {
		return "/"
	}
	return address
}
