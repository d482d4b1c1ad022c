package greedy

import "zonereach/internal/parallel"

// inParallel runs task(0) to task(n-1) on up to the given number of cores, or on all for zero.
func inParallel(workers, n int, task func(i int)) {
	if workers <= 0 {
		workers = parallel.Cores()
	}
	shares := make([]func(), min(workers, n))
	for first := range shares {
		shares[first] = func() {
			for i := first; i < n; i += len(shares) {
				task(i)
			}
		}
	}
	parallel.Do(shares...)
}
