package source

import (
	"fmt"
	"strings"
	"testing"
)

func encoded(t *testing.T, name, text string) string {
	text, err := charsetNamed(name).NewEncoder().String(text)
	must(t, err)
	return text
}

func lastName(t *testing.T, table *Table) string {
	rows := rowsOf(t, table)
	return rows[len(rows)-1].At(1).Text
}

func TestAnEncodingThatIsNotDeclaredIsFound(t *testing.T) {
	for name, texts := range map[string][]string{
		"utf-8":        {"Dock 🚲", "Café", "£450", "450 €", "40°", "Łódź", "渋谷", "a~{b"},
		"utf-16le":     {"Dock", "Café"},
		"utf-16be":     {"Dock", "Café"},
		"windows-1252": {"Café", "£450", "450 €", "40°42’", "Straße, £", "Praça São João", "Peñón"},
		"windows-1251": {"Тверская улица"},
		"windows-1253": {"Πλατεία Συντάγματος"},
		"windows-1255": {"רחוב דיזנגוף תל אביב"},
		"euc-kr":       {"강남역 사거리"},
		"gbk":          {"北京王府井大街中心"},
		"big5":         {"台北車站忠孝西路"},
	} {
		for _, text := range texts {
			for _, rowsBefore := range []int{0, 7, 40_000} {
				plain := "id;name;lat\n" + strings.Repeat("A;Main Street;40.7\n", rowsBefore)
				table := mustOpen(t, encoded(t, name, plain+"B;"+text+";40.7\n"))
				if got := lastName(t, table); got != text || table.IsEncodingGuessed == strings.HasPrefix(name, "utf") {
					t.Errorf("%s in %s after %d rows is read as %s in %s", text, name, rowsBefore, got, table.Encoding)
				}
			}
		}
	}
}

func TestJapaneseIsFoundWhenItFillsItsRows(t *testing.T) {
	const text = "渋谷スクランブル交差点"
	expect(t, lastName(t, mustOpen(t, encoded(t, "shift_jis", "id;name;lat\nB;"+text+";40.7\n"))), text)
}

func TestOneCharacterOfAnyScriptShowsUTF8(t *testing.T) {
	for r := rune(0xa1); r < 0x20000; r += 61 {
		if table := mustOpen(t, "id;name\nA;x"+string(r)); table.Encoding != "utf-8" {
			t.Errorf("%U is read as %s", r, table.Encoding)
		}
	}
}

func TestAByteOrderMarkIsNoPartOfTheText(t *testing.T) {
	for _, name := range []string{"utf-8", "utf-16le", "utf-16be", "utf-32le"} {
		expect(t, written(t, mustOpen(t, encoded(t, name, "\ufeff\"id\",é\n1,2"))), "id|é; 1|2")
	}
}

func TestADeclaredEncodingIsObeyed(t *testing.T) {
	const document = `<?xml version="1.0" encoding="%s"?><kml><Placemark><name>Śródmieście</name></Placemark></kml>`
	for declared, actual := range map[string]string{
		"ISO-8859-2": "iso-8859-2", "windows-1250": "cp1250", "UTF-16": "utf-8",
	} {
		table := mustOpen(t, encoded(t, actual, fmt.Sprintf(document, declared)))
		expect(t, fmt.Sprint(written(t, table), table.IsEncodingGuessed), "name|geometry; Śródmieściefalse")
	}
}

func TestAChosenEncodingIsObeyed(t *testing.T) {
	for _, offered := range Encodings {
		must(t, CheckEncoding(offered.Name))
	}
	for name, text := range map[string]string{
		"windows-1250": "Łódź", "windows-1254": "Beşiktaş", "windows-1256": "شارع",
		"windows-874": "ถนน", "ibm850": "Köln", "shift_jis": "渋谷",
	} {
		sheets, err := sheetsWith(t, encoded(t, name, "id;name\nA;"+text), Options{Encoding: name})
		must(t, err)
		table, err := sheets[0].Open()
		must(t, err)
		expect(t, fmt.Sprint(lastName(t, table), table.Encoding, table.IsEncodingGuessed), text+name+"false")
	}
	_, err := sheetsWith(t, "a,b", Options{Encoding: "klingon"})
	refused(t, err, "“klingon” is not known")
}
