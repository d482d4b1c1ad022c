package view

import (
	"fmt"
	"math"
	"strconv"

	"zonereach/internal/format"
	"zonereach/internal/optimize/problem"
	"zonereach/internal/plan"
	"zonereach/internal/report"
)

// The curve's drawing, and the edges of its plot, in SVG units.
const (
	CurveWidth  = 350
	CurveHeight = 210
	CurveLeft   = 40
	CurveRight  = 338
	CurveTop    = 20
	CurveBottom = 186
)

// CurveChart is a budget curve, ready to draw.
type CurveChart struct {
	Line          string // the points of a polyline
	Dots          []Dot
	Plan          Dot
	Across, Up    []Tick
	MinimumsMetAt *float64
}

// Dot is a plan on the chart.
type Dot struct {
	X, Y float64
	Met  bool
}

// Tick is a labelled place on an axis.
type Tick struct {
	At    float64
	Label string
}

// NewCurveChart lays out the points that are known so far. Both axes start at 0.
func NewCurveChart(p *plan.Plan, curve *plan.Curve) CurveChart {
	widest, tallest := max(p.Budget(), 100), max(p.Result.Influence, 1)
	for _, budget := range curve.Budgets {
		widest = max(widest, budget)
	}
	for _, point := range curve.Points {
		tallest = max(tallest, point.Influence)
	}
	across := axis{widest.Float() * 1.02, CurveLeft, CurveRight}
	up := axis{tallest * 1.05, CurveBottom, CurveTop}
	chart := CurveChart{
		Plan:   Dot{across.at(p.Budget().Float()), up.at(p.Result.Influence), p.Result.Outcome == plan.Met},
		Across: across.ticks(), Up: up.ticks(),
	}
	for _, point := range curve.Points {
		dot := Dot{across.at(point.Budget.Float()), up.at(point.Influence), point.Outcome == plan.Met}
		chart.Dots = append(chart.Dots, dot)
		chart.Line += fmt.Sprintf("%g,%g ", dot.X, dot.Y)
	}
	if from := curve.MinimumsMetFrom; from != nil && *from <= widest {
		chart.MinimumsMetAt = new(across.at(from.Float()))
	}
	return chart
}

// axis maps values from 0 to most onto the drawing.
type axis struct{ most, start, end float64 }

func (a axis) at(value float64) float64 { return tenths(a.start + (a.end-a.start)*value/a.most) }

func (a axis) ticks() (ticks []Tick) {
	step := roundBelow(a.most / 2.5)
	for i := 0.0; i*step <= a.most; i++ {
		ticks = append(ticks, Tick{a.at(i * step), short(i * step)})
	}
	return ticks
}

// roundBelow returns the largest of 1, 2, 5, 10, 20… that is not above a positive value.
func roundBelow(value float64) float64 {
	power := math.Pow10(int(math.Floor(math.Log10(value))))
	switch {
	case 5*power <= value:
		return 5 * power
	case 2*power <= value:
		return 2 * power
	}
	return power
}

func tenths(value float64) float64 { return math.Round(value*10) / 10 }

// short writes 25,000 as "25k".
func short(value float64) string {
	suffixes := []string{"", "k", "M", "B", "T"}
	for value >= 1000 && len(suffixes) > 1 {
		value, suffixes = value/1000, suffixes[1:]
	}
	return strconv.FormatFloat(value, 'g', 4, 64) + suffixes[0]
}

// WhatMoreBuys tells of the point nearest to a fifth more budget. It is "" until there is such a point.
func WhatMoreBuys(p *plan.Plan, curve *plan.Curve) string {
	budget := p.Budget()
	var nearest *plan.CurvePoint
	distance := func(point *plan.CurvePoint) float64 { return math.Abs(point.Budget.Float() - 1.2*budget.Float()) }
	for i := range curve.Points {
		if point := &curve.Points[i]; point.Budget > budget && (nearest == nil || distance(point) < distance(nearest)) {
			nearest = point
		}
	}
	if nearest == nil || budget == 0 {
		return ""
	}
	more := fmt.Sprintf("%s%% more budget, %s,", format.Decimal(100*float64(nearest.Budget-budget)/float64(budget), 0), nearest.Budget.Format(p.Currency))
	if nearest.Cost == p.Result.Cost && problem.Meets(p.Result.Influence, nearest.Influence) {
		return more + " finds nothing more to buy."
	}
	return fmt.Sprintf("%s gives %s (%s).", more, report.AmountLike(p.Result, nearest.Influence), report.Change(p.Result.Influence, nearest.Influence))
}
