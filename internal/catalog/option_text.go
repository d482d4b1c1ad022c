package catalog

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"zonereach/internal/dataset"
	"zonereach/internal/fault"
	"zonereach/internal/format"
)

// Set reads one option from a form's text. Blank text unsets it, as an empty field of a form should.
// A name may reach into another: "columns.price" is one of the columns, and "files.0.vendor" is the first file's
// vendor.
func (o *Options) Set(name, text string) error {
	field, column, known := o.find(name)
	text = strings.TrimSpace(text)
	switch {
	case !known:
		return fault.New(fault.Malformed, "unknown_field",
			"An upload has no part %s. Remove it, or correct its name.", format.Quote(name))
	case column != "":
		columns := map[string]string{}
		maps.Copy(columns, field.Interface().(map[string]string))
		columns[column] = text
		field.Set(reflect.ValueOf(columns))
		return nil
	}
	if field.SetZero(); text == "" {
		return nil
	}
	if form := parseInto(field, text); form != "" {
		return fault.New(fault.Unusable, "bad_value", "%s is %s, and must be %s.", name, format.Quote(text), form)
	}
	if len(o.Files) > MostFiles {
		return ErrTooManyFiles
	}
	return nil
}

// find returns the field that a name stands for and, if it names one of a map of columns, that column.
func (o *Options) find(name string) (field reflect.Value, column string, known bool) {
	owner := reflect.ValueOf(o).Elem()
	if rest, isOwn := strings.CutPrefix(name, "files."); isOwn {
		digits, own, _ := strings.Cut(rest, ".")
		number, err := strconv.Atoi(digits)
		if err != nil || number < 0 || number >= MostFiles {
			return field, "", false
		}
		o.Files = append(slices.Clone(o.Files), make([]FileOptions, max(number+1-len(o.Files), 0))...)
		owner, name = reflect.ValueOf(&o.Files[number]).Elem(), own
	}
	name, column, isColumn := strings.Cut(name, ".")
	field, known = fieldsByName(owner)[name]
	return field, column, known && (!isColumn || (column != "" && field.Kind() == reflect.Map))
}

func fieldsByName(options reflect.Value) map[string]reflect.Value {
	fields := map[string]reflect.Value{}
	for _, field := range reflect.VisibleFields(options.Type()) {
		if name := field.Tag.Get("json"); name != "" {
			fields[name] = options.FieldByIndex(field.Index)
		}
	}
	return fields
}

var yesOrNo = map[string]bool{
	"yes": true, "true": true, "1": true, "digital": true,
	"no": false, "false": false, "0": false, "static": false,
}

// YesUnlessNo reads the text of an option that is on by default.
func YesUnlessNo(name, text string) (bool, error) {
	is, known := yesOrNo[strings.ToLower(cmp.Or(strings.TrimSpace(text), "yes"))]
	if !known {
		return false, fault.New(fault.Unusable, "bad_value", "%s is %s, and must be yes or no.", name, format.Quote(text))
	}
	return is, nil
}

// parseInto returns "", or the form that the text should have had.
func parseInto(field reflect.Value, text string) string {
	if field.Kind() == reflect.Pointer {
		field.Set(reflect.New(field.Type().Elem()))
		field = field.Elem()
	}
	var err error
	switch target := field.Addr().Interface().(type) {
	case *float64:
		if *target, err = strconv.ParseFloat(text, 64); err != nil || math.IsNaN(*target) || math.IsInf(*target, 0) {
			return "a plain number, such as 8500000 or 0.5"
		}
	case *int:
		if *target, err = strconv.Atoi(text); err != nil {
			return "a whole number"
		}
	case *dataset.Cents:
		if *target, err = dataset.ParseCents(text); err != nil {
			return "a plain amount, such as 1250.50"
		}
	case *bool:
		var known bool
		if *target, known = yesOrNo[strings.ToLower(text)]; !known {
			return "yes or no"
		}
	case *map[string]string:
		return parseJSON(text, target, `a JSON object of texts, such as {"price": "Net rate"}`)
	case *[]string:
		return parseJSON(text, target, `a JSON list of headers, such as ["Gender"]`)
	case *[]FileOptions:
		return parseJSON(text, target, `a JSON list with the options of each billboard file, such as [{"vendor": "Alpha"}, {"vendor": "Bravo"}]`)
	default:
		field.SetString(text)
	}
	return ""
}

func parseJSON(text string, target any, form string) string {
	decoder := json.NewDecoder(strings.NewReader(text))
	if decoder.DisallowUnknownFields(); !json.Valid([]byte(text)) || decoder.Decode(target) != nil {
		return form
	}
	return ""
}

// With returns the options after a planner's choices in a review, given as for Set.
func (o *Options) With(choices map[string]string) (Options, error) {
	changed := *o
	// A sheet goes first, since it has other headers and rows, and so undoes the columns and places chosen.
	// Sorted, "columns" precedes "columns.price".
	names := slices.Sorted(maps.Keys(choices))
	for _, name := range names {
		if prefix, isSheet := strings.CutSuffix(name, "sheet"); isSheet && !strings.HasSuffix(prefix, "every_") {
			_ = changed.Set(prefix+"columns", "")
			_ = changed.Set(prefix+"places", "")
		}
	}
	for _, name := range names {
		if err := changed.Set(name, choices[name]); err != nil {
			return Options{}, err
		}
	}
	for _, name := range names {
		column := overrulesFile.ReplaceAllString(name, "${1}columns.${2}")
		if _, isSettled := choices[column]; !isSettled {
			changed.overrule(column, choices[name] != "")
		}
	}
	return changed, nil
}

// overrulesFile matches the options that, chosen in a review, hold for every row, as their correction would.
var overrulesFile = regexp.MustCompile(`^(files\.\d+\.)?(price_period|impressions_period|probability|digital)$`)

// overrule makes a chosen value count before the file's own, by setting the file's column aside.
func (o *Options) overrule(column string, isChosen bool) {
	if isChosen {
		_ = o.Set(column, "")
		return
	}
	field, key, _ := o.find(column)
	columns := maps.Clone(field.Interface().(map[string]string))
	delete(columns, key)
	field.Set(reflect.ValueOf(columns))
}

// textsOf writes the options that are set, as Set reads them.
func textsOf(options any) map[string]string {
	texts := map[string]string{}
	for name, field := range fieldsByName(reflect.ValueOf(options)) {
		if field.IsZero() {
			continue
		}
		switch value := reflect.Indirect(field).Interface().(type) {
		case map[string]string:
			for column, header := range value {
				texts[name+"."+column] = header
			}
		case []string:
			if list, err := json.Marshal(value); err == nil && len(value) > 0 {
				texts[name] = string(list)
			}
		default:
			texts[name] = fmt.Sprint(value)
		}
	}
	return texts
}
