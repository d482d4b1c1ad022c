package locale

import "zonereach/internal/ingest/cell"

// perDollar groups currencies by about how many units a US dollar buys, within a factor of three.
var perDollar = cell.Meanings(map[float64]string{
	1:      "USD EUR GBP CHF CAD AUD NZD SGD BGN BAM AZN JOD KWD BHD OMR",
	4:      "BRL PLN RON ILS AED SAR QAR MYR PEN TND GEL DKK CNY HKD GTQ BOB TTD",
	15:     "SEK NOK MXN ZAR CZK MAD GHS THB TWD TRY UAH UYU MDL",
	100:    "JPY INR PHP RUB KES BDT EGP RSD ISK DOP DZD NPR JMD ETB ALL MKD",
	400:    "HUF PKR LKR KZT CRC XOF XAF CLP AMD",
	1500:   "KRW NGN ARS TZS IQD RWF COP UGX",
	15_000: "IDR VND UZS PYG",
})

// PerDollar returns roughly how many units of a currency a US dollar buys, or 0 when that is not known.
// It is good only for telling an absurd price from a real one.
func PerDollar(code string) float64 { return perDollar[code] }
