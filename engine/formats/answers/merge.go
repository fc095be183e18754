package answers

import (
	"cmp"
	"fmt"
	"slices"

	"golang.org/x/text/unicode/norm"

	"credence/engine/formats/text"
	"credence/engine/section/quantities"
	"credence/engine/study"
)

// roster finds the experts or the quantities: those of the study, then those that the table adds.
type roster struct {
	noun        string
	size, limit int
	existing    text.Names
	added       map[string]int
}

// find returns the next free position for a new name.
func (o *roster) find(name string) (int, error) {
	found := o.existing.Find(name)
	if len(found) > 1 {
		return 0, fmt.Errorf("the %s %.80q fits more than one in the study; give the exact id", o.noun, name)
	}
	if len(found) == 1 {
		return found[0], nil
	}
	folded := text.Fold(name)
	if folded == "" {
		return 0, fmt.Errorf("the %s is missing; fill it in on every row, without merged cells", o.noun)
	}
	if at, ok := o.added[folded]; ok {
		return at, nil
	}
	if o.size >= o.limit {
		return 0, fmt.Errorf("the study would have more than the limit of %d %ss", o.limit, o.noun)
	}
	o.added[folded] = o.size
	o.size++
	return o.size - 1, nil
}

func (r *reader) start(s *study.Study) {
	r.study = s
	r.Experts, r.Quantities, r.answered = slices.Clone(s.Experts), slices.Clone(s.Quantities), map[[2]int]int{}
	for i := range r.Quantities {
		r.Quantities[i].Opinions = slices.Clone(r.Quantities[i].Opinions)
	}
	r.experts = roster{noun: roleExpert, size: len(s.Experts), limit: study.MaxExperts, added: map[string]int{}}
	r.experts.existing.Add(len(s.Experts), func(i int) string { return s.Experts[i].ID })
	r.experts.existing.Add(len(s.Experts), func(i int) string { return s.Experts[i].Name })
	r.questions = roster{noun: roleQuestion, size: len(s.Quantities), limit: study.MaxQuantities, added: map[string]int{}}
	r.questions.existing.Add(len(s.Quantities), func(i int) string { return s.Quantities[i].ID })
	r.questions.existing.Add(len(s.Quantities), func(i int) string { return s.Quantities[i].Name })
}

// freshID is the name itself, unless a deleted item had that id. The name then goes beside another id.
func (r *reader) freshID(kind study.Owner, name string, existing *text.Names) (id, label string) {
	id = name
	for n := 2; r.study.WasDeleted(kind, id) || id != name && existing.Find(id) != nil; n++ {
		id, label = fmt.Sprintf("%s_%d", name, n), name
	}
	return id, label
}

func (r *reader) newExpert(name string) (e study.Expert) {
	e.ID, e.Name = r.freshID("expert", name, &r.experts.existing)
	return e
}

func (r *reader) newQuantity(name string) (q study.Quantity) {
	q.ID, q.Name = r.freshID("quantity", name, &r.questions.existing)
	return q
}

func (r *reader) addRow(i int) error {
	who, what, unit := r.cell(i, roleExpert), r.cell(i, roleQuestion), r.cell(i, roleUnit)
	if !slices.ContainsFunc(r.Columns, func(c AnswerColumn) bool { return holdsNumbers(c.Role) && !text.IsMissing(r.cell(i, c.Role)) }) {
		r.note(i, "it holds no numbers and was skipped")
		return nil
	}
	e, expertErr := r.experts.find(who)
	k, questionErr := r.questions.find(what)
	if err := study.FirstError(expertErr, questionErr); err != nil {
		return err
	}
	if e == len(r.Experts) {
		r.Experts = append(r.Experts, r.newExpert(norm.NFC.String(who)))
	}
	if k == len(r.Quantities) {
		r.Quantities = append(r.Quantities, r.newQuantity(norm.NFC.String(what)))
	}
	expert, q := r.Experts[e], &r.Quantities[k]
	// In a formula R and r are two quantities.
	if len(what) <= 2 && what != q.ID && what != q.Name {
		r.note(i, "the question %q was taken to be %.80q", what, q.Label())
	}
	if q.Unit = cmp.Or(q.Unit, norm.NFC.String(unit)); unit != "" && text.Fold(unit) != text.Fold(q.Unit) {
		return fmt.Errorf("the unit is %.40q, but %.80q is in %.40q; convert the answer", unit, q.Label(), q.Unit)
	}
	d, err := r.distribution(i, q.Unit)
	if err != nil {
		return err
	}
	if err := quantities.CheckOpinion(d, q); err != nil {
		return err
	}
	if r.Count++; len(r.Preview) < previewRows {
		r.Preview = append(r.Preview, AnswerRow{int(r.source.Rows[i]), expert.Label(), q.Label(), *d})
	}
	return r.setOpinion(i, e, k, study.Judgement{Expert: expert.ID, Distribution: *d, Rationale: r.cell(i, roleRationale)})
}

func (r *reader) setOpinion(i, e, k int, opinion study.Judgement) error {
	q, who := &r.Quantities[k], r.Experts[e].Label()
	earlier, repeated := r.answered[[2]int{e, k}]
	r.answered[[2]int{e, k}] = i
	at := slices.IndexFunc(q.Opinions, func(j study.Judgement) bool { return j.Expert == opinion.Expert })
	switch {
	case at < 0 && len(q.Opinions) >= study.MaxOpinions:
		return fmt.Errorf("%.80q would have more than the limit of %d opinions", q.Label(), study.MaxOpinions)
	case at < 0:
		q.Opinions = append(q.Opinions, opinion)
		return nil
	case !repeated:
		r.note(i, "it replaces the opinion of %.80q on %.80q in the study", who, q.Label())
	case r.cell(earlier, roleQuestion) != r.cell(i, roleQuestion):
		return fmt.Errorf("%.80q also answers %.80q in row %d, which counts as the same question; rename one, or delete a row",
			who, r.cell(earlier, roleQuestion), r.source.Rows[earlier])
	default:
		r.note(i, "it replaces row %d, where %.80q also answers %.80q", r.source.Rows[earlier], who, q.Label())
	}
	opinion.Excluded = q.Opinions[at].Excluded
	q.Opinions[at] = opinion
	return nil
}
