package answers

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"credence/engine/formats/text"
	"credence/engine/internal/opinion"
	"credence/engine/study"
	"credence/internal/units"
)

// roster finds the experts or the quantities: those of the study, then those that the table adds.
type roster struct {
	noun        string
	size, limit int
	existing    text.Names
	added       map[string]int
	// spellings holds the added names by their letters and digits alone.
	spellings map[string]string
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
	r.Experts, r.Quantities, r.answered = slices.Clone(s.Experts), slices.Clone(s.Quantities), map[[2]int]*entry{}
	r.stated = map[statement]cell{}
	for i := range r.Quantities {
		r.Quantities[i].Opinions = slices.Clone(r.Quantities[i].Opinions)
	}
	r.experts = roster{noun: roleExpert, size: len(s.Experts), limit: study.MaxExperts, added: map[string]int{}, spellings: map[string]string{}}
	r.experts.existing.Add(len(s.Experts), func(i int) string { return s.Experts[i].ID })
	r.experts.existing.Add(len(s.Experts), func(i int) string { return s.Experts[i].Name })
	r.questions = roster{noun: roleQuestion, size: len(s.Quantities), limit: study.MaxQuantities, added: map[string]int{}, spellings: map[string]string{}}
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

func (r *reader) add(e *entry) error {
	who, what := e.text(roleExpert), e.text(roleQuestion)
	k, err := r.questions.find(what)
	if err != nil {
		return err
	}
	if k == len(r.Quantities) {
		r.noteLookalike(e.row, &r.questions, what)
		r.Quantities = append(r.Quantities, r.newQuantity(norm.NFC.String(what)))
	}
	q := &r.Quantities[k]
	// In a formula R and r are two quantities.
	if len(what) <= 2 && what != q.ID && what != q.Name {
		r.note(e.row, "the question %q was taken to be %.80q", what, q.Label())
	}
	if err := study.FirstError(takeUnit(e, q), r.takeScale(e, k), r.takeTruth(e, k)); err != nil || isTruthRow(e) {
		return err
	}
	n, err := r.experts.find(who)
	if err != nil {
		return err
	}
	if n == len(r.Experts) {
		r.noteLookalike(e.row, &r.experts, who)
		r.Experts = append(r.Experts, r.newExpert(norm.NFC.String(who)))
	}
	d, err := r.distribution(e, q.Unit)
	if err != nil {
		return err
	}
	if err := opinion.Check(d, q); err != nil {
		return err
	}
	if r.Count++; len(r.Preview) < previewRows {
		r.Preview = append(r.Preview, AnswerRow{int(r.source.Rows[e.row]), r.Experts[n].Label(), q.Label(), *d})
	}
	opinion := study.Judgement{Expert: r.Experts[n].ID, Distribution: *d, Rationale: e.text(roleRationale)}
	if e.first != nil {
		if opinion.First, err = r.firstAnswer(e.first, k); err != nil {
			return r.fail(e.first.row, err)
		}
	}
	return r.setOpinion(e, n, k, opinion)
}

// firstAnswer reads an answer that a later round revises. A true value may stand in its row alone.
func (r *reader) firstAnswer(e *entry, k int) (*study.Distribution, error) {
	q := &r.Quantities[k]
	if err := study.FirstError(takeUnit(e, q), r.takeScale(e, k), r.takeTruth(e, k)); err != nil {
		return nil, err
	}
	d, err := r.distribution(e, q.Unit)
	if err != nil {
		return nil, err
	}
	return d, opinion.Check(d, q)
}

// noteLookalike points out a new name that differs from an earlier one only in punctuation or width.
func (r *reader) noteLookalike(row int, among *roster, name string) {
	letters := strings.Join(strings.FieldsFunc(text.Fold(norm.NFKC.String(name)), func(c rune) bool { return strings.ContainsRune(".,;:!?*_'\"", c) }), "")
	if earlier, found := among.spellings[letters]; found && !strings.ContainsAny(name, "0123456789") {
		r.note(row, "%.80q was taken to be another "+among.noun+" than %.80q; spell them alike if they are one", name, earlier)
	}
	among.spellings[letters] = name
}

// takeUnit checks the unit of the row, and those in the headings of its figures.
func takeUnit(e *entry, q *study.Quantity) error {
	given := []string{e.text(roleUnit)}
	for _, role := range e.roles {
		if (holdsNumbers(role) || role == roleTruth) && !slices.Contains([]string{"cov", "shape", "sdlog", "rate"}, role) && e.has(role) {
			given = append(given, e.cells[role].unit)
		}
	}
	for _, unit := range given {
		if q.Unit = cmp.Or(q.Unit, norm.NFC.String(unit)); unit != "" && !units.Alike(unit, q.Unit) {
			return fmt.Errorf("the unit is %.40q, but %.80q is in %.40q; convert the answer", unit, q.Label(), q.Unit)
		}
	}
	return nil
}

func (r *reader) setOpinion(e *entry, n, k int, opinion study.Judgement) error {
	q, who := &r.Quantities[k], r.Experts[n].Label()
	earlier := r.answered[[2]int{n, k}]
	r.answered[[2]int{n, k}] = e
	at := slices.IndexFunc(q.Opinions, func(j study.Judgement) bool { return j.Expert == opinion.Expert })
	switch {
	case at < 0 && len(q.Opinions) >= study.MaxOpinions:
		return fmt.Errorf("%.80q would have more than the limit of %d opinions", q.Label(), study.MaxOpinions)
	case at < 0:
		q.Opinions = append(q.Opinions, opinion)
		return nil
	case earlier == nil:
		r.note(e.row, "it replaces the opinion of %.80q on %.80q in the study", who, q.Label())
	case earlier.text(roleQuestion) != e.text(roleQuestion):
		return fmt.Errorf("%.80q also answers %.80q in row %d, which counts as the same question; rename one, or delete a row",
			who, earlier.text(roleQuestion), r.source.Rows[earlier.row])
	default:
		if column := r.tellsApart(earlier.row, e.row); column != "" {
			return fmt.Errorf(`%.80q also answers %.80q in row %d, and only column %.80q tells the two apart; head it "round" or "percentile" if it is one, give each question a name of its own, or delete a row`,
				who, q.Label(), r.source.Rows[earlier.row], column)
		}
		r.note(e.row, "it replaces row %d, where %.80q also answers %.80q", r.source.Rows[earlier.row], who, q.Label())
	}
	opinion.Excluded = q.Opinions[at].Excluded
	q.Opinions[at] = opinion
	return nil
}

// tellsApart finds a column that was not understood and in which two rows differ. They may then not be about the same thing.
func (r *reader) tellsApart(i, j int) string {
	for c, column := range r.source.Columns {
		if r.layout[c].role == "" && !r.isMapped && column.Cells[i] != column.Cells[j] && !isBookkeeping(column.Name) {
			return column.Name
		}
	}
	return ""
}
