package builtin

// A signature serves each of its names.
type signature struct {
	names    string
	required int
	args     args
	result   Type
	traits   traits
}

type args []Type

type traits uint8

const (
	aggregates traits = 1 << iota
	volatile
	variadic
	removed
)

// only25 after a name says that Cypher 5 lacks the function.
const only25 = "*"

// An argument is typed only as far as servers refuse a query before running it. The
// TCK has range and the conversions fail at run time, so they take anything.
var signatures = []signature{
	{"count", 1, args{Any}, Integer, aggregates},
	{"collect collect_list*", 1, args{Any}, List, aggregates},
	{"min max", 1, args{Any}, Any, aggregates},
	{"avg sum", 1, args{Number | Other}, Number | Other, aggregates},
	{"stDev stDevP stdev_pop* stdev_samp*", 1, args{Number}, Number, aggregates},
	{"percentileCont percentileDisc percentile_cont* percentile_disc*", 2, args{Number, Number}, Number, aggregates},

	{"e pi", 0, nil, Float, 0},
	{"abs", 1, args{Number}, Number, 0},
	{"sign", 1, args{Number}, Integer, 0},
	{"isNaN", 1, args{Number}, Boolean, 0},
	{"round", 1, args{Number, Number, String}, Float, 0},
	{"atan2", 2, args{Number, Number}, Float, 0},
	{`acos asin atan ceil ceiling* cos cosh* cot coth* degrees exp floor haversin ln* log log10
		radians sin sinh* sqrt tan tanh*`, 1, args{Number}, Float, 0},

	{"lower upper toLower toUpper", 1, args{String}, String, 0},
	{"btrim ltrim rtrim", 1, args{String, String}, String, 0},
	{"trim", 1, args{Any, Any, Any}, String, 0},
	{"normalize", 1, args{String, Any}, String, 0},
	{"left right", 2, args{String, Number}, String, 0},
	{"substring", 2, args{String, Number, Number}, String, 0},
	{"replace", 3, args{String, String, String, Number}, String, 0},
	{"split", 2, args{String, String | List}, ListOf(String), 0},
	{"char_length character_length", 1, args{String}, Integer, 0},
	{"string.indexOf*", 2, args{String, String}, Integer, 0},
	{"string.join*", 2, args{List, String}, String, 0},
	{"string.regexReplace*", 3, args{String, String, String}, String, 0},

	{"size", 1, args{String | List | Vector}, Integer, 0},
	{"cardinality*", 1, args{Keyed | List | Path}, Integer, 0},
	{"isEmpty", 1, args{String | List | Keyed}, Boolean, 0},
	{"reverse", 1, args{Any}, String | List, 0},
	{"range", 2, args{Any, Any, Any}, ListOf(Integer), 0},
	{"head last coll.max* coll.min*", 1, args{List}, Any, 0},
	{"tail coll.distinct* coll.sort*", 1, args{List}, List, 0},
	{"coll.flatten*", 1, args{List, Number}, List, 0},
	{"coll.indexOf*", 2, args{List, Any}, Integer, 0},
	{"coll.insert*", 3, args{List, Number, Any}, List, 0},
	{"coll.remove*", 2, args{List, Number}, List, 0},

	{"id", 1, args{Entity}, Integer, 0},
	{"elementId", 1, args{Entity}, String, 0},
	{"labels", 1, args{Node}, ListOf(String), 0},
	{"type", 1, args{Relationship}, String, 0},
	{"startNode endNode", 1, args{Relationship}, Node, 0},
	{"keys", 1, args{Keyed}, ListOf(String), 0},
	{"properties", 1, args{Keyed}, Map, 0},
	{"length path_length*", 1, args{Path}, Integer, 0},
	{"nodes", 1, args{Path}, ListOf(Node), 0},
	{"relationships", 1, args{Path}, ListOf(Relationship), 0},
	{"rels", 1, args{Path}, ListOf(Relationship), removed},
	{"exists", 1, args{Any}, Boolean, 0},
	{"graph.byElementId graph.byName", 1, args{Any}, Any, 0},

	{"coalesce", 1, args{Any}, Any, variadic},
	{"nullIf", 2, args{Any, Any}, Any, 0},
	{"toBoolean toBooleanOrNull", 1, args{Any}, Boolean, 0},
	{"toFloat toFloatOrNull", 1, args{Any}, Float, 0},
	{"toInteger toIntegerOrNull", 1, args{Any}, Integer, 0},
	{"toInt", 1, args{Any}, Integer, removed},
	{"toString toStringOrNull valueType", 1, args{Any}, String, 0},
	{"toBooleanList toFloatList toIntegerList toStringList", 1, args{List | Vector}, List, 0},
	{"file", 0, nil, String, 0},
	{"linenumber timestamp", 0, nil, Integer, 0},

	{"rand", 0, nil, Float, volatile},
	{"randomUUID", 0, nil, String, volatile},
	{"uuid*", 0, args{Any, Any}, Other, volatile},
	{"uuid.leastSignificantBits* uuid.mostSignificantBits*", 1, args{Any}, Integer, 0},

	{`date datetime localdatetime localtime time
		local_datetime* local_time* zoned_datetime* zoned_time*`, 0, args{Any, Any}, Other, 0},
	{`date.statement datetime.statement localdatetime.statement localtime.statement time.statement
		date.transaction datetime.transaction localdatetime.transaction localtime.transaction
		time.transaction`, 0, args{Any}, Other, 0},
	{"date.realtime datetime.realtime localdatetime.realtime localtime.realtime time.realtime", 0, args{Any}, Other, volatile},
	{"date.truncate datetime.truncate localdatetime.truncate localtime.truncate time.truncate", 1, args{Any, Any, Any}, Other, 0},
	{"datetime.fromepoch", 2, args{Any, Any}, Other, 0},
	{"datetime.fromepochmillis", 1, args{Any}, Other, 0},
	{"duration", 1, args{Any, Any}, Other, 0},
	{"duration.between duration.inDays duration.inMonths duration.inSeconds duration_between*", 2, args{Any, Any}, Other, 0},
	{"format*", 1, args{Any, Any}, String, 0},

	{"point", 1, args{Keyed}, Other, 0},
	{"point.distance vector.similarity.cosine vector.similarity.euclidean", 2, args{Any, Any}, Float, 0},
	{"distance", 2, args{Any, Any}, Float, removed},
	{"point.withinBBox", 3, args{Any, Any, Any}, Boolean, 0},
	{"vector_dimension_count*", 1, args{Any}, Integer, 0},
}
