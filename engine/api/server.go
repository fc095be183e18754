// Package api offers the engine as named operations on JSON, for callers that
// are not written in Go. The page's typed client is generated from Operations.
package api

import (
	"errors"
	"fmt"
	"reflect"
	"sync"

	"credence/engine"
	"credence/engine/codec"
	"credence/engine/result"
	"credence/engine/section"
	"credence/engine/study"
)

// Server answers one call at a time, about a study that it is given in parts.
type Server struct {
	session engine.Session
	parts   parts
}

// Request is one call.
type Request struct {
	Operation string
	// Changed holds, by JSON Pointer, the parts of the study that differ from the previous call.
	Changed map[string][]byte
	// Arguments is JSON of the operation's argument type.
	Arguments []byte
	// File is the content of a file to read.
	File    []byte
	Monitor section.Monitor
}

// Call runs an operation and returns its answer as JSON. It never panics.
func (s *Server) Call(request Request) (answer []byte, problem *study.Problem) {
	defer func() {
		if fault := recover(); fault != nil {
			// Anything kept may be half updated.
			s.session = engine.Session{}
			answer, problem = nil, &study.Problem{Message: fmt.Sprintf("the engine failed on this input (%v); your study is unchanged", fault)}
		}
	}()
	s.parts.update(request.Changed)
	operation, known := operations()[request.Operation]
	if !known {
		return nil, &study.Problem{Message: fmt.Sprintf("there is no operation %.80q", request.Operation)}
	}
	answer, err := operation.run(call{s, request})
	if err == nil {
		return answer, nil
	}
	if problem, ok := errors.AsType[*study.Problem](err); ok {
		whole := *problem
		whole.Message = err.Error()
		return nil, &whole
	}
	return nil, &study.Problem{Message: err.Error()}
}

var operations = sync.OnceValue(Operations)

type call struct {
	*Server
	Request
}

func (c call) run() *section.Run { return section.NewRun(c.Monitor) }

// Operation is one thing the engine can be asked.
type Operation struct {
	Arguments, Answer reflect.Type
	run               func(call) ([]byte, error)
}

// None is the argument type of an operation that takes none.
type None struct{}

func operation[A, R any](run func(call, A) (R, error)) Operation {
	return Operation{reflect.TypeFor[A](), reflect.TypeFor[R](), func(c call) ([]byte, error) {
		var arguments A
		if err := study.DecodePart("/arguments", c.Arguments, &arguments); err != nil {
			return nil, err
		}
		answer, err := run(c, arguments)
		if err != nil {
			return nil, err
		}
		if whole, ok := any(answer).(*result.Result); ok {
			return result.Encode(whole), nil
		}
		data, _ := codec.Marshal(answer)
		return data, nil
	}}
}

// onStudy makes an operation that is about the current study.
func onStudy[A, R any](run func(call, *study.Study, A) (R, error)) Operation {
	return operation(func(c call, arguments A) (answer R, err error) {
		s, err := c.parts.assemble()
		if err != nil {
			return answer, err
		}
		if err := s.CheckHeader(); err != nil {
			return answer, err
		}
		return run(c, s, arguments)
	})
}

// onSources makes an operation on the sections that build on each other.
func onSources[A, R any](run func(engine.Sources, A) (R, error)) Operation {
	return onStudy(func(c call, s *study.Study, arguments A) (answer R, err error) {
		sources, err := c.session.Sources(s, c.run())
		if err != nil {
			return answer, err
		}
		return run(sources, arguments)
	})
}
