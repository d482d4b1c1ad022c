package pages

import (
	"cmp"

	"github.com/labstack/echo/v4"

	"zonereach/web/help"
	"zonereach/web/templates"
)

func (h *handlers) help(c echo.Context) error {
	topic, err := help.Read(cmp.Or(c.Param("topic"), help.Guide))
	if err != nil {
		return err
	}
	return render(c, templates.Help(h.page(topic.Title, templates.HelpSection), topic))
}
