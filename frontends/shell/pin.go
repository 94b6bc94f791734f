package shell

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"strings"
	"time"

	"github.com/google/uuid"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/internal/builtin"
)

// cypher-shell evaluates a :param once. These functions return the value of a call that
// would give another each time, and nil for any other call.

// pinRandom leaves a call in a loop, where it has no one value.
func pinRandom(call *ast.Call, inLoop bool) ast.Expr {
	if inLoop || len(call.Args) > 0 {
		return nil
	}
	switch functionName(call) {
	case "rand":
		return &ast.Float{Value: rand.Float64()}
	case "randomuuid":
		return &ast.String{Value: uuid.NewString()}
	}
	return nil
}

var temporalTypes = []string{
	"date", "datetime", "localdatetime", "localtime", "time", "local_datetime", "local_time", "zoned_datetime", "zoned_time",
}

// pinClock reads this machine's clock, and leaves the default time zone to the server:
//
//	date()  →  date(datetime({epochMillis: 1704067200000, timezone: datetime().timezone}))
func pinClock(call *ast.Call, now time.Time) ast.Expr {
	kind, variant, _ := strings.Cut(functionName(call), ".")
	millis := &ast.Integer{Value: now.UnixMilli()}
	if kind == "timestamp" && len(call.Args) == 0 {
		return millis
	}
	if !slices.Contains(temporalTypes, kind) || len(call.Args) > 1 {
		return nil
	}
	in := func(zone ast.Expr) ast.Expr {
		if zone == nil {
			zone = ast.Prop(ast.Func("datetime"), "timezone")
		}
		return ast.Func("datetime", &ast.Map{Entries: []*ast.MapEntry{{Key: "epochMillis", Value: millis}, {Key: "timezone", Value: zone}}})
	}
	var argument ast.Expr
	if len(call.Args) == 1 {
		argument = call.Args[0]
	}
	switch zone := onlyZone(argument); {
	case variant == "" && (argument == nil || zone != nil):
		return ast.Func(kind, in(zone))
	case variant == "statement" || variant == "transaction" || variant == "realtime":
		return ast.Func(kind, in(cmp.Or(zone, argument)))
	case variant == "truncate" && argument != nil:
		return &ast.Call{Namespace: call.Namespace, Name: call.Name, Args: []ast.Expr{argument, in(nil)}}
	}
	return nil
}

// onlyZone returns the zone of {timezone: zone}, which asks for the present time there.
func onlyZone(argument ast.Expr) ast.Expr {
	if m, ok := argument.(*ast.Map); ok && len(m.Entries) == 1 && strings.EqualFold(m.Entries[0].Key, "timezone") {
		return m.Entries[0].Value
	}
	return nil
}

func functionName(call *ast.Call) string {
	return strings.ToLower(builtin.Dotted(call.Namespace, call.Name))
}
