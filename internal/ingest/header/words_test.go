package header

import (
	"fmt"
	"strings"
	"testing"
)

func TestWordsThatRunTogetherAreSplit(t *testing.T) {
	for text, want := range map[string]string{
		"pickupx": "pickup x", "stoplat": "stop lat", "Tagesmietpreis": "tages miet preis", "Saisonpreis": "saison preis", "veckopris": "vecko pris",
		"月額料金": "月額 料金", "謎料金": "謎 料金", "index": "index", "salon": "salon",
	} {
		if got := strings.Join(Parse(text, "").written, " "); got != want {
			t.Errorf("%q gives %q, want %q", text, got, want)
		}
	}
	if Price.Rank(Parse("Servicekosten", "")) >= Price.Rank(Parse("Wochenpreis", "")) {
		t.Error("a compound that is half known ranks with one that is known")
	}
}

func TestScales(t *testing.T) {
	for want, list := range map[int]string{
		0: "Rate|Cost per thousand|Tarifa MN|Precio por mil|Mall rate", 3: "Imps '000|Preis (TEUR)|Pris (tkr)|料金(千円)|OTS, тыс.|Valor (R$ mil)",
		4: "刊例价(万元)", 5: "Rate (INR Lakhs)", 6: "Imps (MM)|Impressions (mn)|Harga (juta)", 7: "Cost in crores",
	} {
		for text := range strings.SplitSeq(list, "|") {
			if got := Parse(text, "").Power(); got != want {
				t.Errorf("%q is scaled by 1e%d, want 1e%d", text, got, want)
			}
		}
	}
}

func TestUnknownWords(t *testing.T) {
	for text, want := range map[string]string{
		"Proposed 4-week media rate, excl. 20% VAT (£000s)": "[] false",
		"Acme weekly rate":            "[acme] false",
		"Weekly rate (hundreds)":      "[hundreds] true",
		"Tarifa mensual UF":           "[uf] true",
		"Weekly rate for 10 panels":   "[10 panels] true",
		"Weekly rate 2027, per glorp": "[glorp] true",
	} {
		words, mayQualify := Parse(text, "").Unknown("price format tax")
		if got := fmt.Sprint(words, " ", mayQualify); got != want {
			t.Errorf("%q gives %s, want %s", text, got, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{"pickupx", "月額料金（万円）", "Rate/sq.ft. (INR)", "\xff/"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		h := Parse(text, "")
		if unknown, _ := h.Unknown(""); len(unknown) > len(h.written) {
			t.Errorf("%q has more unknown words than words", text)
		}
		h.AreaUnit()
		h.IsPerUnit()
		h.IsPerThousand()
		h.HasFigureOfItsOwn()
		h.Target()
	})
}
