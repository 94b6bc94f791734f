package resolve

import (
	"cmp"
	"fmt"
	"math/big"
	"regexp"
	"unicode/utf8"

	gql "github.com/vektah/gqlparser/v2/ast"
)

// rules are the arguments of one @validate.
type rules struct {
	required             bool
	typeName             string
	minLength, maxLength *int64
	pattern              *regexp.Regexp
	min, max             any // an int64 or a float64; nil if not given
}

// validate checks the value of a SET field against each of its @validate.
func (r *resolver) validate(f *gql.Field, value any) {
	for _, d := range f.Directives {
		if d.Name != "validate" || r.err != nil {
			continue
		}
		message, _ := typed[string](&r.reader, d.Arguments.ForName("error"), "a string")
		if broken := r.rules(d.Arguments).broken(value); broken != "" {
			r.failf(f.Position, "%s", cmp.Or(message, f.Name+" "+broken))
		}
	}
}

func (r *resolver) rules(arguments gql.ArgumentList) rules {
	v := rules{
		typeName:  r.choice(arguments.ForName("type"), "String", "Number", "Boolean"),
		minLength: r.count(arguments.ForName("minLength")),
		maxLength: r.count(arguments.ForName("maxLength")),
		min:       r.bound(arguments.ForName("min")),
		max:       r.bound(arguments.ForName("max")),
	}
	v.required, _ = typed[bool](&r.reader, arguments.ForName("required"), "true or false")
	regex := arguments.ForName("regex")
	if text, ok := typed[string](&r.reader, regex, "a string"); ok {
		var err error
		if v.pattern, err = regexp.Compile(text); err != nil {
			r.failf(regex.Value.Position, "regex is not in Go's syntax, which has no look-around and no back-references: %.200v", err)
		}
	}
	return v
}

func (r *resolver) bound(argument *gql.Argument) any {
	if argument == nil {
		return nil
	}
	value := r.value(argument.Value)
	if scalarType(value) != "Number" {
		r.wrongValue(argument, "a number", value)
		return nil
	}
	return value
}

// broken returns the first rule that a value breaks, or "". It does not repeat the
// value, which may be a secret. A rule for strings or numbers asks for that type.
func (v rules) broken(value any) string {
	text, isText := value.(string)
	length := int64(utf8.RuneCountInString(text))
	switch {
	case value == nil && v.required:
		return "is required"
	case value == nil:
		return ""
	case v.typeName != "" && v.typeName != scalarType(value):
		return "must be a " + v.typeName
	case !isText && (v.minLength != nil || v.maxLength != nil || v.pattern != nil):
		return "must be a String"
	case scalarType(value) != "Number" && (v.min != nil || v.max != nil):
		return "must be a Number"
	case v.minLength != nil && length < *v.minLength:
		return fmt.Sprintf("must have a length of at least %d", *v.minLength)
	case v.maxLength != nil && length > *v.maxLength:
		return fmt.Sprintf("must have a length of at most %d", *v.maxLength)
	case v.pattern != nil && !v.pattern.MatchString(text):
		return fmt.Sprintf("must match %.200q", v.pattern)
	case v.min != nil && exactly(value).Cmp(exactly(v.min)) < 0:
		return fmt.Sprintf("must be at least %v", v.min)
	case v.max != nil && exactly(value).Cmp(exactly(v.max)) > 0:
		return fmt.Sprintf("must be at most %v", v.max)
	}
	return ""
}

// exactly keeps every bit of an int64, which a float64 would not.
func exactly(number any) *big.Float {
	if n, ok := number.(int64); ok {
		return new(big.Float).SetInt64(n)
	}
	f, _ := number.(float64)
	return big.NewFloat(f)
}

// scalarType returns the name that @validate has for the type of a value, or "".
func scalarType(value any) string {
	switch value.(type) {
	case string:
		return "String"
	case int64, float64:
		return "Number"
	case bool:
		return "Boolean"
	}
	return ""
}
