// Package turn makes the pages and exports that write out a whole plan wait their turn for memory.
package turn

import (
	"github.com/labstack/echo/v4"

	"zonereach/internal/memory"
	"zonereach/internal/plan"
	"zonereach/internal/report/export"
)

// Take calls write once there is memory to write out solved plans. Load their datasets first, since that may wait too.
func Take(c echo.Context, budget *memory.Budget, write func() error, plans ...*plan.Plan) error {
	var needed int64
	for _, solved := range plans {
		needed += export.MemoryNeeded(solved.Result)
	}
	request := c.Request()
	release, err := budget.Reserve(request.Context(), needed)
	if err != nil {
		return err
	}
	defer release()
	c.SetRequest(request.WithContext(memory.Holding(request.Context())))
	return write()
}
