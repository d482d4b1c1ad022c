// Package fault holds the one error type whose message is safe to show to a planner.
package fault

import (
	"cmp"
	"errors"
	"fmt"
	"runtime/debug"
	"slices"
)

// Kind sorts faults by what the sender can do about them. The server maps each to a status.
type Kind int

// The kinds of fault.
const (
	Internal     Kind = iota // our own mistake
	Malformed                // could not be parsed
	Unauthorized             // needs a sign-in
	Forbidden                // never allowed
	NotFound                 // names something that does not exist
	Conflict                 // clashes with the current state
	TooLarge                 // over a limit on size
	Unusable                 // understood, but cannot be used
	Busy                     // may work later
	DiskFull                 // nothing more can be stored
	TooSlow                  // the sender stalled
	Unavailable              // another host does not answer
)

// Error says what is wrong, where, and what to do, in a planner's words.
type Error struct {
	Kind    Kind   `json:"-"`
	Code    string `json:"code"`
	Message string `json:"message"`
	// Plain is the message without the API's names for fields, where it has any.
	Plain string `json:"plain,omitempty"`
	// Questions are those that stop an import.
	Questions []Question `json:"questions,omitempty"`
	// Remedy is set where one change to the request is known to help.
	Remedy *Remedy `json:"remedy,omitempty"`
}

// Remedy is a change to a request, with the words for its button.
type Remedy struct {
	Label string `json:"label"`
	// Changes holds new values for the request's fields.
	Changes map[string]any `json:"changes"`
}

func (e *Error) Error() string { return e.Message }

// ForPeople returns the message as a page shows it.
func (e *Error) ForPeople() string { return cmp.Or(e.Plain, e.Message) }

// Field names a request's field for programs, as an argument of New. It is written in brackets, after a space.
type Field string

func (f Field) String() string { return " (" + string(f) + ")" }

// New returns an *Error. The code is stable and meant for programs.
func New(kind Kind, code, format string, args ...any) error {
	made, plain := &Error{Kind: kind, Code: code, Message: fmt.Sprintf(format, args...)}, slices.Clone(args)
	for i, arg := range args {
		if _, isField := arg.(Field); isField {
			plain[i] = ""
			made.Plain = fmt.Sprintf(format, plain...)
		}
	}
	return made
}

// From returns the *Error inside err. Any other error may hold private detail, so it becomes a general one.
func From(err error) *Error {
	if known, ok := errors.AsType[*Error](err); ok {
		return known
	}
	return &Error{
		Kind:    Internal,
		Code:    "internal",
		Message: "Something went wrong on the server. Try again; if it keeps happening, the server's log has the details.",
	}
}

// Between puts words before and after an error's message, and keeps all its other parts.
func Between(before string, err error, after string) error {
	reworded := *From(err)
	reworded.Message = before + reworded.Message + after
	if reworded.Plain != "" {
		reworded.Plain = before + reworded.Plain + after
	}
	return &reworded
}

// Is reports whether err is a fault of the given kind.
func Is(err error, kind Kind) bool {
	return err != nil && From(err).Kind == kind
}

// ErrDiskFull is returned wherever a write finds no room.
var ErrDiskFull = New(DiskFull, "disk_full",
	"The server's disk is full, so this was not saved. Everything saved before is safe. "+
		"Empty the bin, where deleted datasets still take room, or free some space, and try again.")

// Contain runs work, and turns a panic into an internal error, so that one job cannot end the server.
func Contain(work func() error) (err error) {
	defer func() {
		if value := recover(); value != nil {
			err = fmt.Errorf("panic: %v\n%s", value, debug.Stack())
		}
	}()
	return work()
}
