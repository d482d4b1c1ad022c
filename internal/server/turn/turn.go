// Package turn makes the pages and exports that write out a whole plan wait their turn for memory.
package turn

import (
	"github.com/labstack/echo/v4"

	"zonereach/internal/memory"
	"zonereach/internal/plan"
	"zonereach/internal/report/export"
)

// Take calls write once there is memory to write out a result. Load the plan's dataset first, since that may wait too.
func Take(c echo.Context, budget *memory.Budget, result *plan.Result, write func() error) error {
	request := c.Request()
	release, err := budget.Reserve(request.Context(), export.MemoryNeeded(result))
	if err != nil {
		return err
	}
	defer release()
	c.SetRequest(request.WithContext(memory.Holding(request.Context())))
	return write()
}
