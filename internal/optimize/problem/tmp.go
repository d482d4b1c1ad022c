package problem

import "context"

// Ceilings is CeilingsCtx without a context.
func (p *Problem) Ceilings() []float64 { c, _ := p.CeilingsCtx(context.Background()); return c }
