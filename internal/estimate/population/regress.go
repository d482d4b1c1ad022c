package population

import "math"

// row is one slot with one fold left out. Were there no chance in it, unseen would equal seen.
type row struct {
	x                    features
	seen, unseen, weight float64
}

// regress fits unseen ≈ seen × factor by Poisson regression, with Newton's method.
// A ridge penalty keeps the factors near 1 when there is little to learn from.
func regress(rows []row) (s shrinkage) {
	const ridge, mostSteps, settled = 5, 12, 0.02
	for range mostSteps {
		var curvature [len(s)]features
		var slope features
		for i := range s {
			curvature[i][i], slope[i] = ridge, -ridge*s[i]
		}
		for r := range rows {
			row := &rows[r]
			predicted := row.seen * s.factor(&row.x)
			for i, x := range &row.x {
				if x == 0 {
					continue
				}
				slope[i] += row.weight * x * (row.unseen - predicted)
				x *= row.weight * predicted
				for j := i; j < len(s); j++ {
					curvature[i][j] += x * row.x[j]
				}
			}
		}
		step, longest := solve(&curvature, slope), 0.0
		for _, change := range step {
			longest = max(longest, math.Abs(change))
		}
		for i, change := range step {
			s[i] += change / max(longest, 1)
		}
		if longest < settled {
			break
		}
	}
	return s
}

// solve returns x in a·x = b, for a positive definite matrix given by its upper triangle, which it overwrites.
func solve(a *[len(features{})]features, b features) features {
	for i := range b {
		for j := i + 1; j < len(b); j++ {
			times := a[i][j] / a[i][i]
			for k := j; k < len(b); k++ {
				a[j][k] -= times * a[i][k]
			}
			b[j] -= times * b[i]
		}
	}
	for i := len(b) - 1; i >= 0; i-- {
		for j := i + 1; j < len(b); j++ {
			b[i] -= a[i][j] * b[j]
		}
		b[i] /= a[i][i]
	}
	return b
}
