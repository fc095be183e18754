package study

// Correlation joins two quantities wherever limit states use both. Rank or Linear, if set, takes the place of Opinions.
type Correlation struct {
	// ID lets questions to experts refer to the correlation. The page gives it one if it has none.
	ID string `json:"id,omitzero"`
	// Between holds the two quantities' ids.
	Between []string `json:"between"`
	// Rank is Spearman's correlation, and Linear is Pearson's.
	Rank   *float64 `json:"rank,omitzero"`
	Linear *float64 `json:"linear,omitzero"`
	// Opinions are each solved, and the answers averaged by the experts' weights.
	Opinions []SameSide `json:"opinions,omitzero"`
}

// SameSide is an expert's opinion on how two quantities move together.
type SameSide struct {
	Expert string `json:"expert,omitzero"`
	// Chance is the probability that both lie on the same side of their medians. It is 0.5 if they are unrelated.
	Chance    float64 `json:"chance"`
	Rationale string  `json:"rationale,omitzero"`
	// Excluded keeps the opinion in the study but out of the average.
	Excluded bool `json:"excluded,omitzero"`
}

// CorrelationPlace is where a correlation stands in the study.
func (s *Study) CorrelationPlace(i int) Place {
	at, between := At("/correlations", "").Field(i), s.Correlations[i].Between
	if len(between) != 2 {
		return at.Named("correlation %d", i+1)
	}
	return at.Named("correlation of %s and %s", s.QuantityWording(between[0]), s.QuantityWording(between[1]))
}

// QuantityWording words a quantity, which need not be in the study.
func (s *Study) QuantityWording(id string) Wording {
	for i := range s.Quantities {
		if s.Quantities[i].ID == id {
			return Called(id, s.Quantities[i].Name)
		}
	}
	return Called(id, "")
}

func (s *Study) checkCorrelations() error {
	if len(s.Correlations) == 0 {
		return nil
	}
	if len(s.Correlations) > MaxCorrelations {
		return At("/correlations", "").Errorf("there are %d correlations; the limit is %d", len(s.Correlations), MaxCorrelations)
	}
	ids := map[string]bool{}
	known, pairs := map[string]bool{}, map[[2]string]bool{}
	for i := range s.Quantities {
		known[s.Quantities[i].ID] = true
	}
	for i, c := range s.Correlations {
		if len(c.Between) != 2 || c.Between[0] == c.Between[1] {
			return s.CorrelationPlace(i).Field("between").Errorf(`"between" needs two different quantities`)
		}
		for _, id := range c.Between {
			if !known[id] {
				return s.CorrelationPlace(i).Field("between").Errorf("there is no quantity %.80q; %s", id, Suggest(id, s.QuantityIDs(), "the quantities are"))
			}
		}
		if c.ID != "" && ids[c.ID] {
			return s.CorrelationPlace(i).Field("id").Errorf("another correlation has the id %.80q", c.ID)
		}
		ids[c.ID] = true
		pair := [2]string{min(c.Between[0], c.Between[1]), max(c.Between[0], c.Between[1])}
		if pairs[pair] {
			return s.CorrelationPlace(i).Field("between").Errorf("these two already have a correlation; keep one")
		}
		pairs[pair] = true
		for k, opinion := range c.Opinions {
			if _, listed := s.Expert(opinion.Expert); !listed && opinion.Expert != "" {
				return s.checkExpert(s.opinionAt(s.CorrelationPlace(i), k, opinion.Expert), opinion.Expert)
			}
		}
	}
	return nil
}
