package dataset

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"

	"zonereach/internal/format"
)

// Cents is money in hundredths of the currency's unit. In JSON it is a number in major units.
type Cents int64

// MaxCents is the largest amount accepted. Every amount up to it survives a trip through a float64.
const MaxCents Cents = 1e15

// ErrNotMoney is returned for text that is no decimal number, or is beyond MaxCents.
var ErrNotMoney = errors.New("not an amount of money")

// ParseCents reads a plain decimal such as "1250.505" or "1e3" exactly, and rounds half a cent away from zero.
func ParseCents(text string) (Cents, error) {
	const longest = 400 // exact arithmetic on endless digits would never end
	rough, err := strconv.ParseFloat(text, 64)
	if err != nil || len(text) > longest || !(math.Abs(rough) <= MaxCents.Float()) || strings.ContainsAny(text, "xX_") {
		return 0, ErrNotMoney
	}
	// Only an amount near half a cent needs exact arithmetic to round right.
	scaled := rough * 100
	if nearest := math.Round(scaled); math.Abs(scaled-nearest) < 0.25 && math.Abs(scaled) < 1e14 {
		return Cents(nearest), nil
	}
	exact, ok := new(big.Rat).SetString(text)
	if !ok {
		return 0, ErrNotMoney
	}
	cents, err := strconv.ParseInt(exact.Mul(exact, big.NewRat(100, 1)).FloatString(0), 10, 64)
	return Cents(cents), err
}

// Float returns the amount in major units.
func (c Cents) Float() float64 { return float64(c) / 100 }

// String writes the amount as a plain decimal, such as "1250.50".
func (c Cents) String() string {
	if c < 0 {
		return "-" + (-c).String()
	}
	return fmt.Sprintf("%d.%02d", c/100, c%100)
}

var currencySymbols = map[string]string{"USD": "$", "EUR": "€", "GBP": "£", "JPY": "¥", "INR": "₹"}

// Format writes the amount for a reader, such as "$1,250.50" or "CHF 980".
func (c Cents) Format(currency string) string {
	if c < 0 {
		return "−" + (-c).Format(currency)
	}
	symbol, known := currencySymbols[currency]
	if !known {
		symbol = currency + "\u00a0"
	}
	if c%100 == 0 {
		return symbol + format.Integer(c/100)
	}
	return fmt.Sprintf("%s%s.%02d", symbol, format.Integer(c/100), c%100)
}

// MarshalJSON writes a number in major units.
func (c Cents) MarshalJSON() ([]byte, error) {
	return []byte(strings.TrimSuffix(strings.TrimRight(c.String(), "0"), ".")), nil
}

// UnmarshalJSON reads a number in major units.
func (c *Cents) UnmarshalJSON(text []byte) (err error) {
	if string(text) != "null" {
		*c, err = ParseCents(string(text))
	}
	return err
}
