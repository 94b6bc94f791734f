package planner

import (
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/input"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/schema"
	"github.com/cypherkit/cypherkit/frontends/internal/lower"
	"github.com/cypherkit/cypherkit/frontends/plan"
)

// A statement has these in its Params in place of values, so that it serves every request whose
// variables have the same shape.

// A Binding is a value of the request, which may depend on its variables.
type Binding struct {
	lower.Late
	Value input.Value
}

// An Application is one of the application's parameters, or a label that is made of it.
type Application struct {
	lower.Late
	Name  string
	Label schema.Label // may be empty
}

func parameter(name string, value input.Value) *plan.Param {
	return &plan.Param{Name: name, Value: &Binding{Value: value}}
}

func labelParameter(template schema.Label) *plan.Param {
	return &plan.Param{Name: "label", Value: Application{Name: schema.ApplicationParameter, Label: template}}
}
