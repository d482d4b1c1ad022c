//go:build !linux

package db

import (
	"errors"
	"math"
	"os"
)

func allocate(*os.File, int64) error { return errors.ErrUnsupported }

func largestFile() int64 { return math.MaxInt64 }
