package engine

import (
	"fmt"

	"credence/engine/codec"
	"credence/engine/result"
	"credence/engine/section"
	"credence/engine/study"
)

// Version names this release. Raise it whenever a result changes. The Makefile reads it from here.
const Version = "0.3.0"

// Origin says what makes this session's results on a study.
func (e *Session) Origin(s *study.Study) *result.Origin {
	return &result.Origin{Version: Version, Inputs: e.prints.of(s)}
}

// fingerprints keeps the digests of a study's large parts, which few edits touch.
type fingerprints struct {
	nodes, cases, quantities, entities, elicitation section.Memo[uint64]
}

func (f *fingerprints) of(s *study.Study) string {
	rest := *s
	rest.Schema, rest.ID, rest.Retired = "", "", nil
	parts := []uint64{take(&f.quantities, &rest.Quantities), take(&f.elicitation, &rest.Elicitation)}
	if s.Network != nil {
		rest.Network = new(*s.Network)
		rest.Network.Positions, rest.Network.ValuePositions = nil, nil
		parts = append(parts, take(&f.nodes, &rest.Network.Nodes), take(&f.cases, &rest.Network.Cases))
	}
	if s.System != nil {
		rest.System = new(*s.System)
		rest.System.Positions = nil
		parts = append(parts, take(&f.entities, &rest.System.Entities))
	}
	return fmt.Sprintf("%016x", codec.Digest(append(parts, codec.Digest(&rest))))
}

// take gives a part's digest, and clears the part.
func take[T any](kept *section.Memo[uint64], part *T) uint64 {
	// Digesting cannot fail.
	digest, _ := kept.Get(*part, func() (uint64, error) { return codec.Digest(*part), nil })
	*part = *new(T)
	return digest
}
