package ast

// A NamedType is a type with no parts. Which synonym was written is layout.
//
//	INTEGER NOT NULL
type NamedType struct {
	Layout
	Name    TypeName
	NotNull bool
}

// A TypeName is the usual name of a type.
type TypeName string

// The names of types. The sized numbers serve only as the coordinates of a vector.
const (
	AnyType           TypeName = "ANY"
	NothingType       TypeName = "NOTHING"
	NullType          TypeName = "NULL"
	BooleanType       TypeName = "BOOLEAN"
	StringType        TypeName = "STRING"
	UUIDType          TypeName = "UUID"
	IntegerType       TypeName = "INTEGER"
	Integer32Type     TypeName = "INTEGER32"
	Integer16Type     TypeName = "INTEGER16"
	Integer8Type      TypeName = "INTEGER8"
	FloatType         TypeName = "FLOAT"
	Float32Type       TypeName = "FLOAT32"
	DateType          TypeName = "DATE"
	LocalTimeType     TypeName = "LOCAL TIME"
	ZonedTimeType     TypeName = "ZONED TIME"
	LocalDateTimeType TypeName = "LOCAL DATETIME"
	ZonedDateTimeType TypeName = "ZONED DATETIME"
	DurationType      TypeName = "DURATION"
	PointType         TypeName = "POINT"
	NodeType          TypeName = "NODE"
	RelationshipType  TypeName = "RELATIONSHIP"
	MapType           TypeName = "MAP"
	PathType          TypeName = "PATH"
	PropertyValueType TypeName = "PROPERTY VALUE"
)

// A ListType is the type of a list.
//
//	LIST<STRING> NOT NULL
//	STRING LIST
type ListType struct {
	Layout
	Suffix  bool // the second form
	Element Type
	NotNull bool
}

// A UnionType is any one of some types.
//
//	INTEGER | FLOAT
//	ANY<INTEGER | FLOAT> NOT NULL
type UnionType struct {
	Layout
	Enclosed bool // the second form, which alone may have one member or NotNull
	Members  []Type
	NotNull  bool
}

// A VectorType is the type of a vector.
//
//	VECTOR<FLOAT32>(1024)
type VectorType struct {
	Layout
	Coordinates *NamedType // may be nil
	Dimension   *int64     // may be nil
	NotNull     bool
}

func (*NamedType) isType()  {}
func (*ListType) isType()   {}
func (*UnionType) isType()  {}
func (*VectorType) isType() {}
