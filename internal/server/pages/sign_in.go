package pages

import (
	"net/http"
	"strings"
	"unicode"

	"github.com/labstack/echo/v4"

	"zonereach/internal/access"
	"zonereach/internal/fault"
	"zonereach/web/templates"
)

// registerSignIn adds the pages that strangers see. They leave out the tile address, which may hold a provider's key.
func (h *handlers) registerSignIn(e *echo.Echo) {
	e.GET("/sign-in", h.showSignIn)
	e.POST("/sign-in", h.signIn, readSmallForm)
	e.GET("/sign-in/sso", h.beginSingleSignOn)
	e.GET(access.CallbackPath, h.finishSingleSignOn)
	e.GET(access.LinkPath+":token", h.showWelcome)
	e.POST(access.LinkPath+":token", h.setPassword, readSmallForm)
	e.POST("/sign-out", h.signOut)
}

func readSmallForm(next echo.HandlerFunc) echo.HandlerFunc {
	const longestForm = 64 << 10
	return func(c echo.Context) error {
		r := c.Request()
		r.Body = http.MaxBytesReader(c.Response(), r.Body, longestForm)
		if r.ParseForm() != nil {
			return fault.New(fault.Malformed, "bad_form", "The form could not be read. Go back, and fill it in again.")
		}
		return next(c)
	}
}

// formStatuses has the faults that a form shows itself, so that it can be tried again.
var formStatuses = map[fault.Kind]int{
	fault.Unauthorized: http.StatusUnauthorized,
	fault.Forbidden:    http.StatusForbidden,
	fault.Unusable:     http.StatusUnprocessableEntity,
	fault.Busy:         http.StatusTooManyRequests,
	fault.Unavailable:  http.StatusServiceUnavailable,
}

func (h *handlers) showSignIn(c echo.Context) error {
	form := templates.SignInForm{Next: localPath(c.QueryParam("next"))}
	if _, err := h.Access.Admit(c.Request()); err == nil {
		return c.Redirect(http.StatusSeeOther, form.Next)
	}
	return h.renderSignIn(c, http.StatusOK, form)
}

func (h *handlers) signIn(c echo.Context) error {
	sent := c.Request().PostForm
	form := templates.SignInForm{Next: localPath(sent.Get("next")), Email: sent.Get("email")}
	return h.goOn(c, form.Next, form, h.Access.SignIn(c.Response(), c.Request(), form.Email, sent.Get("password")))
}

func (h *handlers) beginSingleSignOn(c echo.Context) error {
	form := templates.SignInForm{Next: localPath(c.QueryParam("next"))}
	provider, err := h.Access.BeginSingleSignOn(c.Response(), c.Request(), form.Next, c.QueryParam("link"))
	return h.goOn(c, provider, form, err)
}

func (h *handlers) finishSingleSignOn(c echo.Context) error {
	next, err := h.Access.FinishSingleSignOn(c.Response(), c.Request())
	return h.goOn(c, localPath(next), templates.SignInForm{Next: "/"}, err)
}

// goOn leads to an address or, after an error, back to the form.
func (h *handlers) goOn(c echo.Context, address string, form templates.SignInForm, err error) error {
	if err == nil {
		return c.Redirect(http.StatusSeeOther, address)
	}
	status, isForForm := formStatuses[fault.From(err).Kind]
	if !isForForm {
		return err
	}
	form.Problem = fault.From(err).Message
	return h.renderSignIn(c, status, form)
}

func (h *handlers) renderSignIn(c echo.Context, status int, form templates.SignInForm) (err error) {
	if form.AsksForEmail, err = h.Access.AsksForEmail(c.Request().Context()); err != nil {
		return err
	}
	form.HasSingleSignOn = h.Access.HasSingleSignOn()
	return renderStatus(c, status, templates.SignInPage(templates.Page{Title: "Sign in"}, form))
}

func (h *handlers) showWelcome(c echo.Context) error { return h.renderWelcome(c, http.StatusOK, "") }

func (h *handlers) setPassword(c echo.Context) error {
	err := h.Access.UseLink(c.Response(), c.Request(), c.Param("token"), c.Request().PostForm.Get("password"))
	if fault.Is(err, fault.Unusable) {
		return h.renderWelcome(c, http.StatusUnprocessableEntity, fault.From(err).Message)
	}
	if err != nil {
		return err
	}
	return c.Redirect(http.StatusSeeOther, "/")
}

func (h *handlers) renderWelcome(c echo.Context, status int, problem string) error {
	person, err := h.Access.LinkedPerson(c.Request().Context(), c.Param("token"))
	if err != nil {
		return err
	}
	return renderStatus(c, status, templates.WelcomePage(templates.Page{Title: "Choose a password"}, templates.Welcome{
		Person: *person, Link: c.Param("token"), HasSingleSignOn: h.Access.HasSingleSignOn(), Problem: problem,
	}))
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
