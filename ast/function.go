package ast

// A Call applies a function. Cypher ignores case in the names of its built-in
// functions; the parser gives them the manual's spelling, such as "toLower".
//
//	date.truncate('day', d)
//	count(DISTINCT n)
type Call struct {
	Layout
	Namespace []string
	Name      string `ast:"function"`
	Distinct  bool
	Args      []Expr
}

// A CountStar counts rows.
//
//	count(*)
type CountStar struct {
	Layout
}

// A Trim is the form of trim that has FROM. Without it, trim is a [Call].
//
//	trim(LEADING characters FROM source)
type Trim struct {
	Layout
	Side       TrimSide
	Characters Expr // may be nil
	Source     Expr
}

// A TrimSide is the end that a [Trim] cuts. The zero value is unwritten, and means
// [Both].
type TrimSide string

// The sides.
const (
	Both     TrimSide = "BOTH"
	Leading  TrimSide = "LEADING"
	Trailing TrimSide = "TRAILING"
)

// A Normalize is the form of normalize that names a form. Without one, normalize
// is a [Call].
//
//	normalize(operand, NFKC)
type Normalize struct {
	Layout
	Operand Expr
	Form    NormalForm
}

// A NormalForm is a Unicode normal form. The zero value is unwritten, and means
// [NFC].
type NormalForm string

// The normal forms.
const (
	NFC  NormalForm = "NFC"
	NFD  NormalForm = "NFD"
	NFKC NormalForm = "NFKC"
	NFKD NormalForm = "NFKD"
)

// A Vector builds a vector.
//
//	vector(values, dimension, FLOAT32)
type Vector struct {
	Layout
	Values, Dimension Expr
	Coordinates       *NamedType
}

// A VectorMeasure is the distance between two vectors, or the norm of one.
//
//	vector_distance(from, to, COSINE)
//	vector_norm(from, EUCLIDEAN)
type VectorMeasure struct {
	Layout
	From   Expr
	To     Expr // nil for a norm
	Metric Metric
}

// A Metric is the way that a [VectorMeasure] measures.
type Metric string

// The metrics.
const (
	Euclidean        Metric = "EUCLIDEAN"
	EuclideanSquared Metric = "EUCLIDEAN_SQUARED"
	Manhattan        Metric = "MANHATTAN"
	Cosine           Metric = "COSINE"
	Dot              Metric = "DOT"
	Hamming          Metric = "HAMMING"
)

// A PropertyExists tests for a property.
//
//	property_exists(n, key)
type PropertyExists struct {
	Layout
	Variable *Variable
	Key      string
}

func (*Call) isExpr()           {}
func (*CountStar) isExpr()      {}
func (*Trim) isExpr()           {}
func (*Normalize) isExpr()      {}
func (*Vector) isExpr()         {}
func (*VectorMeasure) isExpr()  {}
func (*PropertyExists) isExpr() {}
