package experiment

import (
	"bytes"
	"fmt"
	"image/color"
	"math"
	"os"
	"regexp"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"

	"zonereach/internal/format"
	"zonereach/internal/optimize/problem"
)

// Sizes in points.
const (
	plotWidth, plotHeight = 720, 310
	titleHeight           = 30
	legendWidth           = 76
	margin                = 10
)

// looks follows problem.Methods. The colours are Okabe and Ito's, which colour-blind readers can tell apart,
// and the dashes let a line show through another that lies on it.
var looks = []struct {
	colour color.RGBA
	dashes []vg.Length
}{
	{color.RGBA{0, 0, 0, 255}, nil},
	{color.RGBA{0, 114, 178, 255}, nil},
	{color.RGBA{0, 158, 115, 255}, []vg.Length{8, 3}},
	{color.RGBA{213, 94, 0, 255}, []vg.Length{4, 4}},
	{color.RGBA{204, 121, 167, 255}, []vg.Length{8, 3, 2, 3}},
	{color.RGBA{230, 159, 0, 255}, []vg.Length{2, 3}},
}

// writePlot draws influence and run time side by side.
func writePlot(path string, r *results) error {
	influence := newPanel(r, fmt.Sprintf("Influence (%s)", r.dataset.Unit()), "Ring: at least one run missed a minimum")
	seconds := newPanel(r, "Run time (s)", "Ring: at least one run reached its time limit")
	legend := plot.NewLegend()
	legend.Top, legend.Left, legend.Padding, legend.TextStyle = true, true, 4, sans(legend.TextStyle, 10)
	for i, method := range problem.Methods {
		line, err := addSeries(influence, r, i, run.influence, run.fellShort)
		if err != nil {
			return err
		}
		// A clock too coarse for the fastest methods gives 0, which a logarithmic axis cannot show.
		if _, err := addSeries(seconds, r, i, func(r run) float64 { return max(r.seconds(), 1e-6) }, run.timedOut); err != nil {
			return err
		}
		legend.Add(string(method), line)
	}
	influence.Y.Min, influence.Y.Max, influence.Y.Tick.Marker = 0, 1.05*influence.Y.Max, plot.TickerFunc(roundTicks)
	seconds.Y.Min, seconds.Y.Max = math.Pow10(int(math.Floor(math.Log10(seconds.Y.Min)))), 1.5*seconds.Y.Max
	seconds.Y.Scale, seconds.Y.Tick.Marker = plot.LogScale{}, plot.TickerFunc(decadeTicks)

	svg := vgsvg.New(plotWidth, plotHeight)
	page := draw.New(svg)
	page.SetColor(color.White)
	page.Fill(page.Path())
	title := sans(influence.Title.TextStyle, 12)
	page.FillText(title, vg.Point{X: plotWidth / 2, Y: plotHeight - margin}, r.title())
	panels, tiles := draw.Crop(page, margin, -legendWidth-margin, margin, -titleHeight), draw.Tiles{Rows: 1, Cols: 2, PadX: 2 * margin}
	influence.Draw(tiles.At(panels, 0, 0))
	seconds.Draw(tiles.At(panels, 1, 0))
	legend.Draw(draw.Crop(page, plotWidth-legendWidth, 0, 0, -titleHeight-2*margin))

	var file bytes.Buffer
	if _, err := svg.WriteTo(&file); err != nil {
		return err
	}
	return os.WriteFile(path, sansFamily.ReplaceAll(file.Bytes(), []byte("font-family:Liberation Sans,Arial,sans-serif")), 0o644)
}

// sansFamily finds the font that text was measured in. It is not embedded, so it needs stand-ins of the same widths.
var sansFamily = regexp.MustCompile(`font-family:[^;"]*`)

func (r *results) title() string {
	return fmt.Sprintf("%s, mean of %s", r.dataset.Name, format.Count(len(r.rows[0][0].runs), "run", "runs"))
}

func newPanel(r *results, figure, note string) *plot.Plot {
	p := plot.New()
	p.BackgroundColor = nil
	p.Title.Text, p.Title.TextStyle, p.Title.Padding = note, sans(p.Title.TextStyle, 9), 4
	p.X.Label.Text, p.Y.Label.Text = r.study.axis, figure
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		axis.Label.TextStyle, axis.Tick.Label, axis.Label.Padding = sans(axis.Label.TextStyle, 10), sans(axis.Tick.Label, 9), 4
	}
	var ticks plot.ConstantTicks
	for _, row := range r.rows {
		ticks = append(ticks, tick(row[0].value))
	}
	p.X.Tick.Marker = ticks
	if r.study.logAxis {
		p.X.Scale = plot.LogScale{}
	}
	grid := plotter.NewGrid()
	grid.Vertical.Color, grid.Horizontal.Color = nil, color.Gray{Y: 225}
	p.Add(grid)
	return p
}

// addSeries draws a method's means. A point is a ring when any of its runs is marked.
func addSeries(p *plot.Plot, r *results, method int, figure func(run) float64, marked func(run) bool) (*plotter.Line, error) {
	means := make(plotter.XYs, len(r.rows))
	for i, row := range r.rows {
		means[i] = plotter.XY{X: row[method].value, Y: row[method].mean(figure)}
	}
	line, points, err := plotter.NewLinePoints(means)
	if err != nil {
		return nil, err
	}
	look := looks[method]
	line.Color, line.Dashes, line.Width = look.colour, look.dashes, 1.3
	points.Radius = 4 // the room that the plot leaves at its edges
	points.GlyphStyleFunc = func(i int) draw.GlyphStyle {
		if r.rows[i][method].count(marked) > 0 {
			return draw.GlyphStyle{Color: look.colour, Radius: 4, Shape: draw.RingGlyph{}}
		}
		return draw.GlyphStyle{Color: look.colour, Radius: 2.2, Shape: draw.CircleGlyph{}}
	}
	p.Add(line, points)
	return line, nil
}

func sans(style text.Style, size vg.Length) text.Style {
	style.Font.Variant, style.Font.Size = "Sans", size
	return style
}

func tick(value float64) plot.Tick {
	if value >= 1000 {
		return plot.Tick{Value: value, Label: format.Decimal(value, 0)}
	}
	return plot.Tick{Value: value, Label: fmt.Sprintf("%.4g", value)}
}

// roundTicks marks three to seven multiples of 1, 2 or 5 times a power of ten.
func roundTicks(low, high float64) (ticks []plot.Tick) {
	unit := math.Pow10(int(math.Floor(math.Log10(high-low))) - 1)
	spacing := unit
	for _, factor := range []float64{2, 5, 10, 20} {
		if (high-low)/spacing > 7 {
			spacing = unit * factor
		}
	}
	for i := math.Ceil(low / spacing); i*spacing <= high; i++ {
		ticks = append(ticks, tick(i*spacing))
	}
	return ticks
}

func decadeTicks(low, high float64) (ticks []plot.Tick) {
	for power := int(math.Round(math.Log10(low))); math.Pow10(power) <= high; power++ {
		ticks = append(ticks, plot.Tick{Value: math.Pow10(power), Label: number(math.Pow10(power))})
	}
	return ticks
}
