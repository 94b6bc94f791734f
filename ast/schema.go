package ast

// An Identifier is the name of an index or a constraint.
type Identifier struct {
	Layout
	Name string
}

// A CreateIndex adds an index. Its pattern binds the variable that Keys read.
//
//	CREATE TEXT INDEX name IF NOT EXISTS FOR (n:Label) ON (n.key) OPTIONS map
//	CREATE FULLTEXT INDEX FOR (n:A|B) ON EACH [n.a, n.b]
//	CREATE VECTOR INDEX FOR (n:Label) ON n.key WITH [n.other]
//	CREATE LOOKUP INDEX FOR (n) ON EACH labels(n)
type CreateIndex struct {
	Layout
	OrReplace   bool
	Kind        IndexKind
	Name        SchemaName // may be nil
	IfNotExists bool
	Pattern     *Pattern
	Keys        []Expr // each a *Property; one *Call for a lookup index
	With        []*Property
	Options     Expr // a *Map or a *Parameter; may be nil
}

// An IndexKind is a kind of index. The zero value is unwritten.
type IndexKind string

// The kinds of index.
const (
	RangeIndex    IndexKind = "RANGE"
	TextIndex     IndexKind = "TEXT"
	PointIndex    IndexKind = "POINT"
	VectorIndex   IndexKind = "VECTOR"
	LookupIndex   IndexKind = "LOOKUP"
	FulltextIndex IndexKind = "FULLTEXT"
	// BTreeIndex was removed in Neo4j 5.
	BTreeIndex IndexKind = "BTREE"
)

// A DropIndex removes an index.
//
//	DROP INDEX name IF EXISTS
type DropIndex struct {
	Layout
	Name     SchemaName
	IfExists bool
}

// A LegacyIndex adds or removes an index in the form that Neo4j 5 removed.
//
//	CREATE INDEX ON :Label(key)
//	DROP INDEX ON :Label(key)
type LegacyIndex struct {
	Layout
	Drop  bool
	Label *Label
	Keys  []string
}

// A CreateConstraint adds a constraint.
//
//	CREATE CONSTRAINT name IF NOT EXISTS constraint OPTIONS map
type CreateConstraint struct {
	Layout
	OrReplace   bool
	Name        SchemaName // may be nil
	IfNotExists bool
	Constraint  *Constraint
	Options     Expr // a *Map or a *Parameter; may be nil
}

// A DropConstraint removes a constraint, by its Name or, before Neo4j 5, by
// spelling it out.
//
//	DROP CONSTRAINT name IF EXISTS
//	DROP CONSTRAINT ON (n:Label) ASSERT n.key IS UNIQUE
type DropConstraint struct {
	Layout
	Name       SchemaName
	IfExists   bool
	Constraint *Constraint
}

// A Constraint is a rule for properties. Its pattern binds the variable that Keys
// read.
//
//	FOR (n:Label) REQUIRE (n.a, n.b) IS NODE KEY
//	ON (n:Label) ASSERT exists(n.a)
type Constraint struct {
	Layout
	Legacy  bool // ON or ASSERT, which Neo4j 5 removed
	Pattern *Pattern
	Keys    []*Property
	Kind    ConstraintKind
	Type    Type // with TypeConstraint
}

// A ConstraintKind is what a [Constraint] requires.
type ConstraintKind string

// The kinds of constraint.
const (
	UniqueConstraint             ConstraintKind = "UNIQUE"
	NodeUniqueConstraint         ConstraintKind = "NODE UNIQUE"
	RelationshipUniqueConstraint ConstraintKind = "RELATIONSHIP UNIQUE"
	KeyConstraint                ConstraintKind = "KEY"
	NodeKeyConstraint            ConstraintKind = "NODE KEY"
	RelationshipKeyConstraint    ConstraintKind = "RELATIONSHIP KEY"
	NotNullConstraint            ConstraintKind = "NOT NULL"
	TypeConstraint               ConstraintKind = "::"
	// ExistsConstraint is the legacy spelling of NotNullConstraint.
	ExistsConstraint ConstraintKind = "EXISTS"
)

func (*Identifier) isSchemaName() {}
func (*Parameter) isSchemaName()  {}

func (*CreateIndex) isClause()      {}
func (*DropIndex) isClause()        {}
func (*LegacyIndex) isClause()      {}
func (*CreateConstraint) isClause() {}
func (*DropConstraint) isClause()   {}
