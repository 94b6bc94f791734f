// Package compile takes a request from its text to its statements, and keeps what can be used
// again. Package graphqlfilter offers its types as a dialect, and package server runs them.
package compile

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"slices"
	"sync/atomic"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/resolve"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter/internal/schema"
	"github.com/cypherkit/cypherkit/frontends/internal/guard"
	"github.com/cypherkit/cypherkit/frontends/internal/lower"
)

const (
	// PreparedBytes bounds the shapes and the Cypher text that one prepared request keeps; the
	// trees beside them are in proportion.
	PreparedBytes = 128 << 10
	// servedBytes bounds them for all the requests of a server together.
	servedBytes = 2 << 20
)

// A Dialect is a schema with the settings for its requests. Its fields are not exported, since
// graphqlfilter.Dialect is defined as it.
type Dialect struct {
	settings *resolve.Settings
	rules    *guard.Rules   // may be nil
	late     map[string]any // stand-ins for the application's parameters, so that what is kept suits any values
	caller   Caller
	shared   *sharedShapes // nil unless it is served
}

type sharedShapes struct {
	*Cache[*compiled]
	requests atomic.Uint64
}

// A Caller is what the application says of whoever sent a request.
type Caller struct {
	Params map[string]any
	Allows func(*schema.Access) bool // may be nil
}

// Check returns an application's check, which takes the public form of a rule, as [Caller.Allows].
func Check[A ~struct {
	Directive string
	Values    []string
}](allows func(A) bool) func(*schema.Access) bool {
	if allows == nil {
		return nil
	}
	return func(rule *schema.Access) bool { return allows(A{rule.Directive, slices.Clone(rule.Values)}) }
}

// New returns a dialect.
func New(settings resolve.Settings, rules *guard.Rules) *Dialect {
	late := map[string]any{schema.ApplicationParameter: lower.Late{}}
	for _, name := range rules.Parameters() {
		late[name] = lower.Late{}
	}
	return &Dialect{settings: &settings, rules: rules, late: late}
}

// Settings returns those of the dialect.
func (d *Dialect) Settings() resolve.Settings { return *d.settings }

// Caller returns the one that its requests are for, which may be changed in a copy.
func (d *Dialect) Caller() *Caller { return &d.caller }

// Served returns the dialect for a server. MaxRows is its cap, if it has none yet.
func (d *Dialect) Served(resolved map[*schema.Field]bool, maxRows int) *Dialect {
	settings, rules := *d.settings, d.rules
	settings.Served, settings.Resolved = true, resolved
	if rules.MaxRows() == 0 && maxRows > 0 {
		rules, settings.First = rules.WithMaxRows(maxRows), resolve.Cap{Most: int64(maxRows), Option: "MaxRows"}
	}
	served := New(settings, rules)
	served.caller, served.shared = d.caller, &sharedShapes{Cache: NewCache[*compiled](servedBytes)}
	return served
}

// Read checks a request, and returns one that keeps nothing.
func (d *Dialect) Read(request frontends.Request) (p Prepared, err error) {
	p = Prepared{dialect: d, target: cmp.Or(request.Target, frontends.Neo4j5), caller: d.caller}
	switch p.target {
	case frontends.Neo4j5, frontends.Cypher25:
	case frontends.Reference, frontends.Reference2019:
		if d.rules != nil {
			return p, fmt.Errorf("the target %s cannot apply Options.Restrict, Options.MaxFirst or Options.Guard", p.target)
		}
		if d.settings.Served {
			return p, fmt.Errorf("the target %s is for Neo4j 4, and cannot be served", p.target)
		}
	default:
		return p, fmt.Errorf("the filter dialect has no target %q; it has %s, %s, %s and %s",
			p.target, frontends.Neo4j5, frontends.Cypher25, frontends.Reference, frontends.Reference2019)
	}
	p.request, err = resolve.Read(d.settings, request)
	return p, err
}

// Prepare is [Dialect.Read] for a request that keeps its Cypher.
func (d *Dialect) Prepare(request frontends.Request) (*Prepared, error) {
	p, err := d.Read(request)
	switch {
	case err != nil:
		return nil, err
	case d.shared == nil:
		p.shapes = NewCache[*compiled](PreparedBytes)
	default:
		p.shapes, p.prefix = d.shared.Cache, binary.BigEndian.AppendUint64(nil, d.shared.requests.Add(1))
	}
	return &p, nil
}
