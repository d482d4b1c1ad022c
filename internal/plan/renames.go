package plan

import (
	"bytes"
	"encoding/json"

	"zonereach/internal/dataset"
)

// FollowRenames writes vendors' new names into a request's filters, rules and terms, and reports whether it had any old one.
// It takes the request as text, since a draft's need not be valid.
func FollowRenames(request json.RawMessage, renames []dataset.Rename) (json.RawMessage, bool) {
	var fields map[string]any
	decoder := json.NewDecoder(bytes.NewReader(request))
	decoder.UseNumber()
	if len(renames) == 0 || decoder.Decode(&fields) != nil {
		return request, false
	}
	selectors := objectsIn(fields["only"])
	for _, rule := range objectsIn(fields["rules"]) {
		selectors = append(selectors, objectsIn(rule["where"])...)
	}
	isChanged := false
	for _, selector := range selectors {
		if column, _ := selector["column"].(string); dataset.SameName(column, "vendor") {
			values, _ := selector["values"].([]any)
			isChanged = renameValues(values, renames) || isChanged
		}
	}
	for _, terms := range objectsIn(fields["terms"]) {
		if vendor := []any{terms["vendor"]}; renameValues(vendor, renames) {
			terms["vendor"], isChanged = vendor[0], true
		}
	}
	if !isChanged {
		return request, false
	}
	renamed, err := json.Marshal(fields)
	if err != nil {
		return request, false
	}
	return renamed, true
}

func renameValues(values []any, renames []dataset.Rename) (isChanged bool) {
	for _, rename := range renames {
		for i, value := range values {
			if name, isText := value.(string); isText && dataset.SameName(name, rename.From) {
				values[i], isChanged = rename.To, true
			}
		}
	}
	return isChanged
}

func objectsIn(list any) (objects []map[string]any) {
	items, _ := list.([]any)
	for _, item := range items {
		if object, isObject := item.(map[string]any); isObject {
			objects = append(objects, object)
		}
	}
	return objects
}
