package dataset

import "math"

// frequencyPower is how frequency grows with time on air, going by Geopath's published examples.
const frequencyPower = 0.4

// StretchFrequency returns the frequency of a billboard that is on air so many times as long.
func StretchFrequency(frequency, times float64) float64 {
	return frequency * math.Pow(times, frequencyPower)
}
