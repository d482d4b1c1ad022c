package problem

import "time"

// Method names a way to solve a problem.
type Method string

// The methods: ours, then the paper's five.
const (
	Auto   Method = "auto"
	Greedy Method = "greedy"
	BFBS   Method = "bfbs"
	BBS    Method = "bbs"
	TopK   Method = "topk"
	Random Method = "random"
)

// Methods lists every method, the default first.
var Methods = []Method{Auto, Greedy, BFBS, BBS, TopK, Random}

// Settings steer a method.
type Settings struct {
	Method  Method
	Theta   float64
	Epsilon float64
	Seed    int64
	// TimeLimit counts from the call. Zero means none.
	TimeLimit time.Duration
	// StopAtPlateau ends auto once more work has stopped changing the plan, however loose the proof still is.
	StopAtPlateau bool
	// Rough ends it at a much earlier plateau, for a search that is one of many.
	Rough bool
	// WorkLimit, when not 0, ends auto after a fixed amount of work, so that the plan depends only on the
	// problem, Seed and Workers. A unit is roughly one visit to an entry of Reach.People.
	WorkLimit int64
	// Workers is the number of cores to use. Zero means all.
	Workers int
	// Known holds plans found earlier, perhaps for another budget or other minimums.
	// Auto never returns a worse plan than one of them that passes Problem.Check.
	Known [][]Slot
	// SkipBudgetSearch stops auto from spending time on Solution.Cheapest.
	SkipBudgetSearch bool
	// Progress, when set, is called from one goroutine at a time as the best plan or the bound improves.
	Progress func(Progress)
}

// Progress is the state of a running search.
type Progress struct {
	Influence float64
	Met       bool
	// UpperBound is +Inf until one is proven.
	UpperBound float64
	// Slots is a copy of the best plan, which passes Problem.Check. It is nil when only the bound has moved.
	Slots []Slot
}

// StopReason says why a method ended.
type StopReason string

// The reasons.
const (
	StopOptimal   StopReason = "optimal"    // no better plan exists
	StopConverged StopReason = "converged"  // further work had stopped paying
	StopTimeLimit StopReason = "time_limit" // Settings.TimeLimit ran out
	StopWorkLimit StopReason = "work_limit" // Settings.WorkLimit ran out
	StopRequested StopReason = "stopped"    // the context was cancelled
	StopCompleted StopReason = "completed"  // a one-pass method reached its end
	StopTheta     StopReason = "theta"      // the paper's search reached L ≥ θ·U
	StopExhausted StopReason = "exhausted"  // the paper's search emptied its heap
)

// Solution is what a method found and proved. Its figures are the evaluator's to give.
type Solution struct {
	Slots []Slot
	// UpperBound is a proven limit on the influence of any plan that meets the budget and the minimums, or +Inf.
	UpperBound float64
	// Impossible is set when it is proven that no plan within the budget meets every minimum.
	Impossible bool
	// Clash may be set with Impossible.
	Clash *Clash
	// Cheapest is, when Slots misses a minimum, the plan found that meets them all at the least budget above the
	// problem's. Problem.BudgetRange gives that budget. Else it is nil.
	Cheapest   []Slot
	StopReason StopReason
	// Nodes counts the nodes that a branch and bound opened, and Gains the marginal gains that a paper's method computed.
	Nodes, Gains int64
}

// Clash is what a proof of impossibility leans on. It is a guide to the cause, and may list more or less than that.
type Clash struct {
	Zones []Zone
	// Rules indexes Problem.Rules, ascending.
	Rules           []int
	Budget, Spacing bool
}
