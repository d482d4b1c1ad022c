package main

import (
	"bytes"
	"image/color"
	"os"
	"regexp"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"
)

// series is a set of plans that are drawn alike.
type series struct {
	name   string
	claims []claim
}

// looks are for the plain count and for the estimate. The colours are Okabe and Ito's.
var looks = [2]draw.GlyphStyle{
	{Color: color.RGBA{213, 94, 0, 255}, Radius: 2.5, Shape: draw.RingGlyph{}},
	{Color: color.RGBA{0, 114, 178, 255}, Radius: 2.2, Shape: draw.CircleGlyph{}},
}

// fontFamily finds the font that text was measured in, which is not embedded.
var fontFamily = regexp.MustCompile(`font-family:[^;"]*`)

// writePlot draws stated against true reach, with a panel for each check.
func (f *findings) writePlot(path string) error {
	const width, height, margin = 720, 340, 12
	unseen := [2]series{{name: "For the sample"}, {name: "For the population"}}
	for _, u := range f.unseen {
		unseen[0].claims, unseen[1].claims = append(unseen[0].claims, u.sample...), append(unseen[1].claims, u.population...)
	}
	sheets := [2]series{{name: "Impressions added up"}, {name: "With overlap"}}
	for _, s := range f.sheets {
		sheets[0].claims, sheets[1].claims = append(sheets[0].claims, s.addingUp), append(sheets[1].claims, s.overlap)
	}
	svg := vgsvg.New(width, height)
	page := draw.New(svg)
	page.SetColor(color.White)
	page.Fill(page.Path())
	tiles := draw.Tiles{Rows: 1, Cols: 2, PadX: 2 * margin, PadTop: margin, PadBottom: margin, PadLeft: margin, PadRight: margin}
	titles := [2]string{"Planned on half of the people", "Planned on impressions alone"}
	for i, both := range [2][2]series{unseen, sheets} {
		panel, err := newPanel(titles[i], both)
		if err != nil {
			return err
		}
		panel.Draw(tiles.At(page, i, 0))
	}
	var file bytes.Buffer
	if _, err := svg.WriteTo(&file); err != nil {
		return err
	}
	return os.WriteFile(path, fontFamily.ReplaceAll(file.Bytes(), []byte("font-family:Liberation Sans,Arial,sans-serif")), 0o644)
}

func newPanel(title string, both [2]series) (*plot.Plot, error) {
	p := plot.New()
	p.BackgroundColor, p.Title.Text, p.X.Label.Text, p.Y.Label.Text = nil, title, "True reach (% of the audience)", "Stated (% of the audience)"
	for _, style := range []*text.Style{&p.Title.TextStyle, &p.Legend.TextStyle, &p.X.Label.TextStyle, &p.Y.Label.TextStyle, &p.X.Tick.Label, &p.Y.Tick.Label} {
		style.Font.Variant, style.Font.Size = "Sans", 10
	}
	p.Legend.Top, p.Legend.Left, p.Legend.XOffs, p.Legend.Padding, p.Title.Padding = true, true, 6, 4, 8
	exact := plotter.NewFunction(func(truth float64) float64 { return truth })
	exact.Color, exact.Dashes = color.Gray{Y: 110}, []vg.Length{4, 3}
	p.Add(exact)
	p.X.Min, p.X.Max, p.Y.Min, p.Y.Max = 0, 1, 0, 1
	for i, s := range both {
		points := make(plotter.XYs, len(s.claims))
		for j, c := range s.claims {
			points[j] = plotter.XY{X: 100 * c.truth, Y: 100 * c.stated}
		}
		scatter, err := plotter.NewScatter(points)
		if err != nil {
			return nil, err
		}
		scatter.GlyphStyle = looks[i]
		p.Add(scatter)
		p.Legend.Add(s.name, scatter)
	}
	p.Legend.Add("Stated is true", exact)
	p.Y.Max = 1.05 * max(p.X.Max, p.Y.Max)
	p.X.Max *= 1.05
	return p, nil
}
