package grammar

import (
	"strings"

	"github.com/cypherkit/cypherkit/ast"
)

// A Phrase is a sequence of keywords and marks.
type Phrase []string

// Synonyms are phrases that mean the same. The first is the usual one.
type Synonyms []Phrase

// Spell returns the synonyms in a list such as "NOT NULL, !".
func Spell(list string) Synonyms {
	var synonyms Synonyms
	for phrase := range strings.SplitSeq(list, ",") {
		synonyms = append(synonyms, strings.Fields(phrase))
	}
	return synonyms
}

// A Table has the spellings of each value that a field may have.
type Table[T ~string] []Entry[T]

// An Entry is one row of a [Table].
type Entry[T ~string] struct {
	Value     T
	Spellings Synonyms
}

// table makes an entry of each list of synonyms, whose value is the first of them.
func table[T ~string](lists ...T) Table[T] {
	var t Table[T]
	for _, list := range lists {
		usual, _, _ := strings.Cut(string(list), ",")
		t = append(t, Entry[T]{T(usual), Spell(string(list))})
	}
	return t
}

// Spellings returns those of a value, or nil if the table lacks it.
func (t Table[T]) Spellings(value T) Synonyms {
	for _, entry := range t {
		if entry.Value == value {
			return entry.Spellings
		}
	}
	return nil
}

// The tables.
var (
	Prefixes     = table(ast.Explain, ast.Profile, ast.Cypher)
	ExpandModes  = table(ast.ExpandAll, ast.ExpandInto)
	ErrorActions = table(ast.Continue, ast.Break, ast.Fail)
	PathModes    = table(ast.WalkMode, ast.TrailMode, ast.AcyclicMode)
	TrimSides    = table(ast.Both, ast.Leading, ast.Trailing)
	NormalForms  = table(ast.NFC, ast.NFD, ast.NFKC, ast.NFKD)
	NormMetrics  = table(ast.Euclidean, ast.Manhattan)
	Metrics      = table(ast.Euclidean, ast.EuclideanSquared, ast.Manhattan, ast.Cosine, ast.Dot, ast.Hamming)
	Subqueries   = table(ast.Exists, ast.Count, ast.Collect)
	HintIndexes  = table(ast.RangeIndex, ast.TextIndex, ast.PointIndex, ast.BTreeIndex)
	IndexKinds   = append(table(ast.VectorIndex, ast.LookupIndex, ast.FulltextIndex), HintIndexes...)

	MatchModes = table(
		ast.DifferentRelationships+", DIFFERENT RELATIONSHIP, DIFFERENT RELATIONSHIP BINDINGS",
		ast.RepeatableElements+", REPEATABLE ELEMENT, REPEATABLE ELEMENT BINDINGS",
	)

	numbers = table(ast.IntegerType+", INT, SIGNED INTEGER, INTEGER64, INT64", ast.FloatType+", FLOAT64")

	Coordinates = append(table(
		ast.Integer32Type+", INT32", ast.Integer16Type+", INT16", ast.Integer8Type+", INT8", ast.Float32Type,
	), numbers...)

	Types = append(table(
		ast.NothingType, ast.NullType, ast.UUIDType, ast.DateType, ast.DurationType, ast.PointType,
		ast.AnyType+", ANY VALUE",
		ast.BooleanType+", BOOL",
		ast.StringType+", VARCHAR",
		ast.LocalTimeType+", TIME WITHOUT TIMEZONE, TIME WITHOUT TIME ZONE",
		ast.ZonedTimeType+", TIME WITH TIMEZONE, TIME WITH TIME ZONE",
		ast.LocalDateTimeType+", TIMESTAMP WITHOUT TIMEZONE, TIMESTAMP WITHOUT TIME ZONE",
		ast.ZonedDateTimeType+", TIMESTAMP WITH TIMEZONE, TIMESTAMP WITH TIME ZONE",
		ast.NodeType+", VERTEX, ANY NODE, ANY VERTEX",
		ast.RelationshipType+", EDGE, ANY RELATIONSHIP, ANY EDGE",
		ast.MapType+", ANY MAP",
		ast.PathType+", PATHS",
		ast.PropertyValueType+", ANY PROPERTY VALUE",
	), numbers...)

	// Constraints are the kinds that are written after IS.
	Constraints = table(
		ast.UniqueConstraint, ast.NodeUniqueConstraint, ast.RelationshipUniqueConstraint+", REL UNIQUE",
		ast.KeyConstraint, ast.NodeKeyConstraint, ast.RelationshipKeyConstraint+", REL KEY",
		ast.NotNullConstraint,
	)

	ShowKinds = table(
		ast.Indexes+", INDEX", ast.Constraints+", CONSTRAINT", ast.Functions+", FUNCTION",
		ast.Procedures+", PROCEDURE", ast.Settings+", SETTING", ast.Transactions+", TRANSACTION",
	)
	ShowOutputs = table(ast.Brief+", BRIEF OUTPUT", ast.Verbose+", VERBOSE OUTPUT")

	// ShowOnly has the words that may narrow each kind of SHOW.
	ShowOnly = map[ast.ShowKind]Table[string]{
		ast.Indexes:     table("ALL", "RANGE", "TEXT", "POINT", "VECTOR", "LOOKUP", "FULLTEXT", "BTREE"),
		ast.Functions:   table("ALL", "BUILT IN", "USER DEFINED"),
		ast.Constraints: showConstraints(),
	}
)

func showConstraints() Table[string] {
	t := table("ALL")
	for _, entity := range []string{"", "NODE ", "RELATIONSHIP ", "REL "} {
		for _, rule := range []string{
			"KEY", "PROPERTY TYPE", "UNIQUE", "UNIQUENESS", "PROPERTY UNIQUE", "PROPERTY UNIQUENESS",
			"EXIST", "EXISTS", "EXISTENCE", "PROPERTY EXIST", "PROPERTY EXISTENCE",
		} {
			t = append(t, table(entity+rule)...)
		}
	}
	return t
}

// The synonyms that no field tells apart.
var (
	NotNull     = Spell("NOT NULL, !")
	List        = Spell("LIST, ARRAY")
	AnyOf       = Spell("ANY <, ANY VALUE <")
	Typed       = Spell("::, TYPED")
	IsTyped     = Spell("IS ::, IS TYPED, ::")
	IsNotTyped  = Spell("IS NOT ::, IS NOT TYPED")
	Skip        = Spell("SKIP, OFFSET")
	Ascending   = Spell("ASC, ASCENDING")
	Descending  = Spell("DESC, DESCENDING")
	Rows        = Spell("ROWS, ROW")
	Seconds     = Spell("SECONDS, SECOND, SEC")
	Paths       = Spell("PATHS, PATH")
	Groups      = Spell("GROUPS, GROUP")
	Infinity    = Spell("INFINITY, INF")
	Transaction = ShowKinds.Spellings(ast.Transactions)
)
