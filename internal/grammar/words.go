package grammar

// StartsClause reports whether a keyword is the first of some clause.
func StartsClause(word string) bool {
	switch word {
	case "MATCH", "OPTIONAL", "WITH", "RETURN", "UNWIND", "FOR", "LET", "FILTER", "CALL", "LOAD",
		"CREATE", "INSERT", "MERGE", "SET", "REMOVE", "DELETE", "DETACH", "NODETACH", "FOREACH",
		"ORDER", "SKIP", "OFFSET", "LIMIT", "USE", "FINISH", "SHOW", "TERMINATE":
		return true
	}
	return false
}

// FollowsOperand reports whether a keyword may stand right after an expression.
func FollowsOperand(word string) bool {
	switch word {
	case "AND", "OR", "XOR", "IN", "IS", "STARTS", "ENDS", "CONTAINS", "AS", "WHERE", "YIELD",
		"WHEN", "THEN", "ELSE", "FROM", "UNION", "NEXT", "ON":
		return true
	}
	return StartsClause(word)
}

// Ambiguous reports whether a word may start an expression, an argument or an arm
// of a CASE, both as a keyword and as a variable. Only the tokens after it tell which:
// in `not + 1` it is the keyword, and in `not * 2` a variable.
func Ambiguous(word string) bool {
	switch word {
	case "NOT", "CASE", "DISTINCT", "BOTH", "LEADING", "TRAILING", "WHEN", "IN", "IS", "STARTS", "ENDS", "CONTAINS",
		"NULL", "TRUE", "FALSE", "NAN", "INF", "INFINITY":
		return true
	}
	return false
}

// UnsafeVariable reports whether a variable with the name of that keyword could be
// misread in some place, unless it is in backticks.
func UnsafeVariable(word string) bool {
	switch word {
	case "NOT", "CASE", "END", "DISTINCT", "ALL", "NULL", "TRUE", "FALSE", "NAN", "INF", "INFINITY",
		"BOTH", "LEADING", "TRAILING", "CONCURRENT":
		return true
	}
	return FollowsOperand(word)
}

// UnsafeLabel is the same for a label, which may follow IS.
func UnsafeLabel(word string) bool {
	switch word {
	case "NOT", "NULL", "TYPED", "LABELED", "NORMALIZED", "NFC", "NFD", "NFKC", "NFKD", "IS", "WHERE":
		return true
	}
	return false
}

// UnsafeFunction is the same for the first part of the name of a function.
func UnsafeFunction(word string) bool {
	switch word {
	case "ANY", "NONE", "SINGLE", "EXTRACT", "REDUCE", "ALLREDUCE", "SHORTESTPATH", "ALLSHORTESTPATHS", "PROPERTY_EXISTS":
		return true
	}
	return UnsafeVariable(word)
}
