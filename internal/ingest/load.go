package ingest

import (
	"context"
	"os"
	"path/filepath"
	"time"

	"zonereach/internal/dataset"
)

// LoadFiles reads a dataset from disk into memory, for benchmarks and experiments. audiencePath may be "".
func LoadFiles(ctx context.Context, billboardsPath, audiencePath, timezone string) (*dataset.Dataset, error) {
	location, err := time.LoadLocation(timezone)
	if err != nil {
		return nil, err
	}
	loaded := &dataset.Dataset{Name: filepath.Base(billboardsPath), Timezone: location.String()}
	err = withFile(billboardsPath, func(file File) error {
		inventory, report, err := Billboards(ctx, file, BillboardOptions{HasAudience: audiencePath != ""})
		if err == nil {
			loaded.Inventory, loaded.Warnings = inventory, Unanswered(report)
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	if audiencePath != "" {
		err := withFile(audiencePath, func(file File) error { return addAudience(ctx, loaded, file, location) })
		if err != nil {
			return nil, err
		}
	}
	return loaded, loaded.Check()
}

func addAudience(ctx context.Context, loaded *dataset.Dataset, file File, location *time.Location) error {
	chunks := &dataset.MemoryChunks{}
	audience, report, err := Audience(ctx, file, AudienceOptions{Location: location}, chunks)
	if err != nil {
		return err
	}
	audience.Chunks, loaded.Audience = chunks, audience
	warnings, err := Crosscheck(loaded.Inventory, audience)
	loaded.Warnings = append(append(loaded.Warnings, Unanswered(report)...), warnings...)
	return err
}

func withFile(path string, use func(File) error) error {
	opened, err := os.Open(path)
	if err != nil {
		return err
	}
	defer opened.Close()
	info, err := opened.Stat()
	if err != nil {
		return err
	}
	return use(File{Name: filepath.Base(path), Data: opened, Size: info.Size()})
}
