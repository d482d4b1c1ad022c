package team

import "time"

// BinLifetime is how long a deleted thing can be restored.
const BinLifetime = 30 * 24 * time.Hour

// Binned is a dataset, campaign or plan that was deleted, with all that belongs to it.
type Binned struct {
	Kind      Kind      `json:"kind"`
	ID        string    `json:"id"`
	Name      string    `json:"name"`
	DeletedAt time.Time `json:"deleted_at"`
	DeletedBy string    `json:"deleted_by"`
	// ErasedAt is when it goes for good.
	ErasedAt time.Time `json:"erased_at"`
	// HasAudience is set for a dataset that keeps an audience stored.
	HasAudience bool `json:"has_audience"`
}
