//go:build race

package apptest

// UnderRaceDetector is set when the tests, and so the server that they build, run under the race detector.
const UnderRaceDetector = true

var buildFlags = []string{"-race"}
