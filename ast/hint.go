package ast

// An IndexHint asks the planner to start from an index.
//
//	USING TEXT INDEX SEEK n:Label(key)
type IndexHint struct {
	Layout
	Kind     IndexKind
	Seek     bool
	Variable *Variable
	Label    *Label
	Keys     []string
}

// A ScanHint asks the planner to scan a label or a type.
//
//	USING SCAN n:Label
type ScanHint struct {
	Layout
	Variable *Variable
	Label    *Label
}

// A JoinHint asks the planner to join at some nodes.
//
//	USING JOIN ON a, b
type JoinHint struct {
	Layout
	Variables []*Variable
}

// An ExpandHint asks the planner to follow relationships in an order.
//
//	USING EXPAND FROM a TO b, INTO VIA r
type ExpandHint struct {
	Layout
	Steps []*ExpandStep
}

// An ExpandStep is one step of an [ExpandHint]. It has From and To, or Via, or all
// three.
//
//	ALL FROM a TO b VIA r
type ExpandStep struct {
	Layout
	Mode          ExpandMode
	From, To, Via *Variable
}

// An ExpandMode is the operator that an [ExpandStep] asks for. The zero value
// leaves it to the planner.
type ExpandMode string

// The expand modes.
const (
	ExpandAll  ExpandMode = "ALL"
	ExpandInto ExpandMode = "INTO"
)

func (*IndexHint) isHint()  {}
func (*ScanHint) isHint()   {}
func (*JoinHint) isHint()   {}
func (*ExpandHint) isHint() {}
