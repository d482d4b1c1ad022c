package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"log/slog"
	"net"
	"strconv"
	"strings"

	"zonereach/internal/access"
	"zonereach/internal/limits"
	"zonereach/internal/server"
)

type config struct {
	addr, dataDir, password string
	tiles, tilesAttribution string
	geocoder                string
	proxies                 []*net.IPNet
	logLevel                slog.Level
	limits                  limits.Limits

	singleSignOn    access.SingleSignOn
	skipUpgradeCopy bool

	showVersion, checkHealth bool
	backupTo, adminLinkFor   string
}

// readConfig reads each setting from its flag or else from its environment variable: -max-rows from ZONEREACH_MAX_ROWS.
func readConfig(args []string, getenv func(string) string, usage io.Writer) (*config, error) {
	// Secrets have no flag, since any user of the machine can read a command line.
	cfg := &config{password: getenv("ZONEREACH_PASSWORD"), limits: limits.Default()}
	cfg.singleSignOn.ClientSecret = getenv("ZONEREACH_OIDC_CLIENT_SECRET")
	flags := flag.NewFlagSet("zonereach", flag.ContinueOnError)
	flags.SetOutput(usage)
	cfg.defineSettings(flags)
	var err error
	flags.VisitAll(func(f *flag.Flag) {
		variable := "ZONEREACH_" + strings.ToUpper(strings.ReplaceAll(f.Name, "-", "_"))
		if value := getenv(variable); value != "" && err == nil {
			if err = f.Value.Set(value); err != nil {
				err = fmt.Errorf("%s is %q: %w", variable, value, err)
			}
		}
	})
	if err != nil {
		return nil, err
	}
	// Commands have no variables: a stray ZONEREACH_VERSION must not keep a server from starting.
	flags.BoolVar(&cfg.showVersion, "version", false, "print the version, and exit")
	flags.BoolVar(&cfg.checkHealth, "health", false, "exit with 0 if the server at -addr is ready")
	flags.StringVar(&cfg.backupTo, "backup", "", "copy the database in -data to this `file`, in place of an earlier backup and even while a server runs, and exit")
	flags.StringVar(&cfg.adminLinkFor, "admin-link", "",
		"make the person with this `email` an administrator, print a link that sets their password, and exit")
	if err := flags.Parse(args); err != nil {
		return nil, err
	}
	if flags.NArg() > 0 {
		return nil, fmt.Errorf("%q is not a flag. Run with -h to list them", flags.Arg(0))
	}
	if (cfg.singleSignOn.Issuer == "") != (cfg.singleSignOn.ClientID == "") {
		return nil, errors.New("single sign-on needs both -oidc-issuer and -oidc-client-id")
	}
	if cfg.tiles == "off" {
		cfg.tiles = ""
	} else if server.TileOrigin(cfg.tiles) == "" {
		return nil, fmt.Errorf("-tiles is %q. Give an address such as https://tiles.example.com/{z}/{x}/{y}.png, or off", cfg.tiles)
	}
	return cfg, nil
}

func (cfg *config) defineSettings(flags *flag.FlagSet) {
	flags.StringVar(&cfg.addr, "addr", "127.0.0.1:8080", "`address` to listen on; any but loopback needs ZONEREACH_PASSWORD")
	flags.StringVar(&cfg.dataDir, "data", "data", "`folder` that holds the database")
	flags.StringVar(&cfg.tiles, "tiles", "https://tile.openstreetmap.org/{z}/{x}/{y}.png", "`address` of the map's tiles, or off")
	flags.StringVar(&cfg.tilesAttribution, "tiles-attribution", "© OpenStreetMap contributors", "`text` that credits the tiles")
	flags.StringVar(&cfg.geocoder, "geocoder", "",
		"base `address` of a service that looks up addresses as Nominatim does, or off; without it, Settings decides")
	flags.Func("trusted-proxies", "`networks` whose X-Forwarded-For is believed, such as 127.0.0.1/32,10.0.0.0/8", cfg.setProxies)
	flags.StringVar(&cfg.singleSignOn.Issuer, "oidc-issuer", "", "`address` of the provider of single sign-on")
	flags.StringVar(&cfg.singleSignOn.ClientID, "oidc-client-id", "",
		"this server's `ID` at that provider; its secret is ZONEREACH_OIDC_CLIENT_SECRET")
	flags.TextVar(&cfg.logLevel, "log-level", slog.LevelInfo, "`level`: debug, info, warn or error")
	flags.BoolVar(&cfg.skipUpgradeCopy, "skip-upgrade-copy", false, "upgrade an older database without first keeping a copy of it")
	l := &cfg.limits
	for _, limit := range []struct {
		value       *int64
		name, usage string
	}{
		{&l.UploadBytes, "max-upload-bytes", "largest upload"},
		{&l.UnpackedBytes, "max-unpacked-bytes", "largest file after unpacking"},
		{&l.CompressionRatio, "max-compression-ratio", "most that a large file may grow by in unpacking"},
		{&l.LineBytes, "max-line-bytes", "longest row of a table"},
		{&l.Columns, "max-columns", "most columns of a table"},
		{&l.Rows, "max-rows", "most rows of an audience file"},
		{&l.BillboardRows, "max-billboard-rows", "most rows of a billboard file"},
		{&l.BillboardBytes, "max-billboard-bytes", "most memory for the cells of a billboard file"},
		{&l.JSONBytes, "max-json-bytes", "largest JSON request or zone file"},
		{&l.JSONDepth, "max-json-depth", "deepest nesting of JSON or XML"},
		{&l.Zones, "max-zones", "most zones in a plan"},
		{&l.ZoneCorners, "max-zone-corners", "most corners of a plan's zones together"},
		{&l.Places, "max-places", "most places in a plan, those of its selectors included"},
		{&l.Rules, "max-rules", "most rules in a plan"},
		{&l.Selectors, "max-selectors", "most selectors of a plan's filters and rules together"},
		{&l.SpacingMetres, "max-spacing-m", "largest spacing between billboards"},
		{&l.RadiusMetres, "max-radius-m", "largest radius"},
		{&l.Exposure, "max-exposure", "most passes, or pairs of an audience point and a billboard near it"},
		{&l.TimeLimitSeconds, "max-time-limit-s", "longest time limit of a solve"},
		{&l.Queue, "max-queue", "most plans waiting or running"},
		{&l.CacheBytes, "max-cache-bytes", "most memory for exposure kept for reuse"},
		{&l.MemoryBytes, "max-memory-bytes", "memory that the cache and heavy work share; work waits its turn beyond it"},
		{&l.StallSeconds, "max-stall-s", "longest that a connection may stall"},
	} {
		flags.Var((*positive)(limit.value), limit.name, limit.usage+", a `number`")
	}
}

func (cfg *config) setProxies(list string) error {
	cfg.proxies = nil
	for entry := range strings.SplitSeq(list, ",") {
		_, network, err := net.ParseCIDR(strings.TrimSpace(entry))
		if err != nil {
			return errors.New("give networks such as 127.0.0.1/32, with commas between them")
		}
		cfg.proxies = append(cfg.proxies, network)
	}
	return nil
}

// positive is a flag for a whole number above 0.
type positive int64

func (p *positive) String() string { return strconv.FormatInt(int64(*p), 10) }

func (p *positive) Set(text string) error {
	value, err := strconv.ParseInt(text, 10, 48)
	if err != nil || value < 1 {
		return errors.New("give a whole number above 0")
	}
	*p = positive(value)
	return nil
}
