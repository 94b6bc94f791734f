package cypher

// A Step is a query so far. Every step type of this package is one.
type Step interface {
	recipe() steps
}

// A Query is a step that a query may end with.
type Query interface {
	Step
	// Build returns the statement, or the first mistake in it: a zero expression,
	// an unbound variable, a parameter with two values, a value that cannot be sent.
	Build() (*Statement, error)
}

// steps is a list that grows at its end, and shares its start with the list that it
// grew from. Its zero value is empty.
type steps struct{ last *step }

type step struct {
	before  steps
	keyword string
	apply   func(*builder)
}

func (s steps) recipe() steps { return s }

func (s steps) then(keyword string, apply func(*builder)) steps {
	return steps{&step{s, keyword, apply}}
}

func (s steps) apply(b *builder) {
	if s.last != nil {
		s.last.before.apply(b)
		b.keyword = s.last.keyword
		s.last.apply(b)
	}
}

// open has the clauses that may follow both a read and a write.
type open struct{ steps }

// Reading is a query that any clause may follow. The zero Reading has no clauses.
// The steps that embed it can be assigned to one variable through it:
//
//	q := cypher.Match(p).Reading
//	if withFriends {
//		q = q.OptionalMatch(friends).Reading
//	}
type Reading struct{ open }

// Writing is a query whose last clause writes. It may end, write more, or return;
// to read again takes a With.
type Writing struct{ open }

// Complete is a query that nothing may follow.
type Complete struct{ steps }

func (s steps) reading() Reading { return Reading{open{s}} }
func (s steps) writing() Writing { return Writing{open{s}} }

// Build returns the statement, or the first mistake in it.
func (s Writing) Build() (*Statement, error) { return s.build() }

// Build returns the statement, or the first mistake in it.
func (s Complete) Build() (*Statement, error) { return s.build() }
