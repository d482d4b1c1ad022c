package fault

// Question is a doubt that must be answered before an import is saved.
type Question struct {
	// File names the file or sheet that it is about, and is "" when it is about the dataset.
	File    string `json:"file"`
	Code    string `json:"code"`
	Message string `json:"message"`
	// Values are the file's own, to judge by.
	Values []string `json:"values,omitempty"`
	// Answers has the suggested one first.
	Answers []Answer `json:"answers"`
}

// Answer is one way to settle a question.
type Answer struct {
	Label string `json:"label"`
	// Options are the import options to send, as the text of a form's fields.
	Options   map[string]string `json:"options"`
	Suggested bool              `json:"suggested"`
}
