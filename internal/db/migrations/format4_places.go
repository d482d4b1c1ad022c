package migrations

import _ "embed"

//go:embed format4_places.sql
var addPlaces string
