package db

import (
	"math"
	"os"
	"syscall"
)

// allocate gives a file its room without writing to it.
func allocate(file *os.File, size int64) error { return syscall.Fallocate(int(file.Fd()), 0, 0, size) }

// largestFile returns the size that the system lets a file of this process grow to.
func largestFile() int64 {
	var limit syscall.Rlimit
	if syscall.Getrlimit(syscall.RLIMIT_FSIZE, &limit) != nil {
		return math.MaxInt64
	}
	return int64(min(limit.Cur, math.MaxInt64))
}
