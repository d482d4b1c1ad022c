package paper

import (
	"math"

	"zonereach/internal/optimize/problem"
)

var methods = []problem.Method{problem.Greedy, problem.BFBS, problem.BBS, problem.TopK, problem.Random}

func defaults(method problem.Method) problem.Settings {
	return problem.Settings{Method: method, Theta: 0.7, Epsilon: 0.1, Seed: 1}
}

func near(a, b float64) bool { return math.Abs(a-b) <= 1e-9*max(a, b) }
