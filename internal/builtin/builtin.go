// Package builtin knows the functions that Cypher has built in.
package builtin

import "strings"

const names = `abs acos asin atan atan2 avg btrim ceil ceiling char_length character_length
coalesce collect cos cosh cot coth count date datetime degrees duration e elementId endNode
exists exp floor haversin head id isEmpty isNaN keys labels last left length linenumber
localdatetime localtime log log10 lower ltrim max min nodes normalize nullIf percentileCont
percentileDisc pi point properties radians rand randomUUID range relationships replace reverse
right round rtrim sign sin sinh size split sqrt startNode stDev stDevP substring sum tail tan
tanh time timestamp toBoolean toBooleanList toBooleanOrNull toFloat toFloatList toFloatOrNull
toInteger toIntegerList toIntegerOrNull toLower toString toStringList toStringOrNull toUpper
trim type upper valueType distance file`

var spellings = func() map[string]string {
	m := map[string]string{}
	for name := range strings.FieldsSeq(names) {
		m[name], m[strings.ToLower(name)], m[strings.ToUpper(name)] = name, name, name
	}
	return m
}()

// Spelling returns the manual's spelling of a built-in function that has no
// namespace, whose case Cypher ignores. It returns any other name as it is.
func Spelling(namespace []string, name string) string {
	if len(namespace) > 0 {
		return name
	}
	if s, ok := spellings[name]; ok {
		return s
	}
	if s, ok := spellings[strings.ToLower(name)]; ok {
		return s
	}
	return name
}
