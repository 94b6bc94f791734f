package schema

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	gql "github.com/vektah/gqlparser/v2/ast"
)

// A Label is a name, or a template such as "org_<%= $cypherParams.org %>".
type Label string

var placeholder = regexp.MustCompile(`<%=\s*\$` + ApplicationParameter + `((?:\.\w+)+)\s*%>`)

// IsTemplate reports whether the label depends on $cypherParams.
func (l Label) IsTemplate() bool { return strings.Contains(string(l), "<%") }

// Fill returns the name that a template has for that value of $cypherParams, which is plain.
func (l Label) Fill(params any) (name string, err error) {
	name = placeholder.ReplaceAllStringFunc(string(l), func(match string) string {
		path, value := placeholder.FindStringSubmatch(match)[1], params
		for key := range strings.SplitSeq(path[1:], ".") {
			object, _ := value.(map[string]any)
			value = object[key]
		}
		if n, ok := value.(int64); ok {
			return strconv.FormatInt(n, 10)
		}
		text, _ := value.(string)
		if text == "" {
			err = fmt.Errorf("the label %q needs $%s%s to be text that is not empty, or an integer", l, ApplicationParameter, path)
		}
		return text
	})
	return name, err
}

// readLabels reads @node, which takes the place of the type's name, and @additionalLabels.
func (l *loader) readLabels(t *Type) {
	var own, additional []string
	var at *gql.Position
	list := func(directive, argument string) []string {
		use := t.definition.Directives.ForName(directive)
		if use == nil || use.Arguments.ForName(argument) == nil {
			return nil
		}
		at = use.Position
		return appendLeaves(nil, use.Arguments.ForName(argument).Value)
	}
	own = slices.Concat(list("node", "labels"), list("node", "label"))
	additional = slices.Concat(list("node", "additionalLabels"), list("additionalLabels", "labels"))
	switch {
	case at == nil:
		return
	case t.Kind != Node:
		l.rejectf(at, "%s is not a node type, so it cannot have labels", t.Name)
		return
	case len(own) == 0:
		own = t.Labels
	}
	t.Labels = own[:1:1]
	for i, name := range slices.Concat(own, additional) {
		label := Label(name)
		switch {
		case name == "", strings.HasPrefix(name, "$jwt."), strings.HasPrefix(name, "$context."), Label(placeholder.ReplaceAllString(name, "")).IsTemplate():
			t.fault = l.faultf(at, `the label %q is neither a name nor a template such as "org_<%%= $%s.org %%>"`, name, ApplicationParameter)
		case i == 0 && label.IsTemplate():
			t.fault = l.faultf(at, "the first label of %s cannot be a template", t.Name)
		case name != own[0] && !slices.Contains(t.Also, label):
			t.Also = append(t.Also, label)
		}
	}
}
