package source

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"io"
	"path"
	"regexp"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"zonereach/internal/fault"
)

const workbookPath = "xl/workbook.xml"

var errBadWorkbook = Unreadable("It is a workbook that is damaged or was cut short. " +
	"Open it in a spreadsheet, and save it again.")

// workbook is what the sheets of an XLSX file share.
type workbook struct {
	*upload
	file     *excelize.File
	styles   map[int]*cellStyle
	from1904 bool
	// isStale is set when the workbook asks to be calculated on opening, as programs that store 0 for a formula do.
	isStale bool
}

// cellStyle is what a cell's looks add to its meaning.
type cellStyle struct {
	numberFormat
	isStruck bool
}

func workbookSheets(p *part, files *archive) (sheets []Sheet, err error) {
	if err := p.hold(files.unpacked); err != nil {
		return nil, err
	}
	if err := checkElements(files); err != nil {
		return nil, err
	}
	from, err := p.open()
	if err != nil {
		return nil, err
	}
	w := &workbook{upload: p.upload, styles: map[int]*cellStyle{}}
	err = guarded(errBadWorkbook, func() error {
		if err := w.load(from); err != nil {
			return err
		}
		sheets, err = w.sheets()
		return err
	})
	return sheets, err
}

func (w *workbook) load(from io.Reader) (err error) {
	// With both limits the same, nothing is unpacked to disk, and the file needs no closing.
	options := excelize.Options{RawCellValue: true, UnzipSizeLimit: w.mostHeld(), UnzipXMLSizeLimit: w.mostHeld()}
	w.file, err = excelize.OpenReader(from, options)
	return err
}

// checkElements bounds the parts that excelize builds whole, in which an element takes far more memory than its text.
func checkElements(files *archive) error {
	const bytesPerElement = 16
	u := files.outer.upload
	room := max(u.Limits.JSONBytes/bytesPerElement, 1<<16)
	for _, file := range files.all {
		name := strings.ToLower(file.Name)
		if !builtWhole.MatchString(name) {
			continue
		}
		data, err := u.readUpTo(2*u.Limits.JSONBytes, func() (*stream, error) { return files.open(file) })
		if err != nil {
			return err
		}
		if room -= int64(bytes.Count(data, []byte("<")) - bytes.Count(data, []byte("</"))); room < 0 {
			return fault.New(fault.TooLarge, "file_too_large",
				"The workbook has too many styles or distinct texts. Save the table as CSV.")
		}
	}
	return nil
}

var builtWhole = regexp.MustCompile(`(?:workbook|styles|sharedstrings|calcchain|theme1)\.xml$|\.rels$`)

func (w *workbook) sheets() ([]Sheet, error) {
	properties, err := w.file.GetWorkbookProps()
	calculation, otherErr := w.file.GetCalcProps()
	if err := cmp.Or(err, otherErr); err != nil {
		return nil, err
	}
	isSet := func(flag *bool) bool { return flag != nil && *flag }
	w.from1904, w.isStale = isSet(properties.Date1904), isSet(calculation.FullCalcOnLoad)

	listed, targets := w.file.WorkBook.Sheets.Sheet, w.relations(workbookPath)
	switch {
	case len(listed) == 0:
		return nil, errBadWorkbook
	case len(listed) > mostSheets:
		return nil, errTooManySheets
	}
	sheets, hasOddName := make([]Sheet, len(listed)), false
	for i, one := range listed {
		sheetPath, isAbsolute := strings.CutPrefix(targets[one.ID], "/")
		if !isAbsolute {
			sheetPath = path.Join("xl", sheetPath)
		}
		sheets[i] = Sheet{Name: one.Name, Hidden: one.State != "" && one.State != "visible"}
		// Programs write names that Excel would not, such as long ones, and excelize reads no sheet by those.
		if _, err := w.file.GetSheetIndex(one.Name); err != nil {
			listed[i].Name, hasOddName = "\u200b"+strconv.Itoa(i), true
		}
		sheets[i].Open = func() (*Table, error) { return w.openSheet(listed[i].Name, sheetPath) }
	}
	if !hasOddName {
		return sheets, nil
	}
	renamed, err := w.file.WriteToBuffer()
	if err != nil {
		return nil, err
	}
	return sheets, w.load(renamed)
}

// partBytes returns one of the files in the workbook, or nil.
func (w *workbook) partBytes(name string) []byte {
	held, _ := w.file.Pkg.Load(name)
	data, _ := held.([]byte)
	return data
}

// relations returns the parts and links to which a part refers, by their ids.
func (w *workbook) relations(name string) map[string]string {
	var list struct {
		Relationship []struct {
			ID     string `xml:"Id,attr"`
			Target string `xml:"Target,attr"`
		}
	}
	_ = xml.Unmarshal(w.partBytes(path.Dir(name)+"/_rels/"+path.Base(name)+".rels"), &list) // most parts have none
	targets := map[string]string{}
	for _, one := range list.Relationship {
		targets[one.ID] = one.Target
	}
	return targets
}

func (w *workbook) style(index int) *cellStyle {
	style, isKnown := w.styles[index]
	if isKnown {
		return style
	}
	found, err := w.file.GetStyle(index)
	if err != nil {
		return &cellStyle{}
	}
	style = &cellStyle{builtInFormats[strconv.Itoa(found.NumFmt)], found.Font != nil && found.Font.Strike}
	// GetStyle passes over a file's own spelling of a built-in format, which is what names the currency.
	if own, id := w.file.Styles.NumFmts, w.file.Styles.CellXfs.Xf[index].NumFmtID; own != nil && id != nil {
		for _, format := range own.NumFmt {
			if format.NumFmtID == *id {
				style.numberFormat = parseFormat(format.FormatCode)
			}
		}
	}
	w.styles[index] = style
	return style
}
