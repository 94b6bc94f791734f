package graphqlfilter_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter"
)

func application(t *testing.T) *graphqlfilter.Dialect {
	t.Helper()
	return withMutations(t, read(t, "testdata/application.graphql"), graphqlfilter.Options{})
}

const ruled = `
directive @auth(requires: String = "admin") on FIELD_DEFINITION
interface Pet { id: ID!  name: String @hasRole(roles: ["vet"])  chip: String }
type Dog implements Pet { id: ID!  name: String  chip: String @hasScope(scopes: "chips") }
type Cat implements Pet { id: ID!  name: String  chip: String }
type Vault @isAuthenticated { id: ID! }
union Thing = Cat | Vault
type Owner {
  id: ID!
  wage: Int @auth
  cats: [Cat] @relation(name: "HAS", direction: OUT) @hasRole(roles: ["friend"])
  dog: Dog @relation(name: "HAS", direction: OUT)
  vault: Vault @relation(name: "HAS", direction: OUT)
  things: [Thing] @relation(name: "HAS", direction: OUT)
  found: [Vault] @cypher(statement: "MATCH (v:Vault) RETURN v")
  debts: [Owes]
  keys: [Opens]
  bio: String @search @hasRole(roles: ["editor", "self"])
}
type Owes @relation(name: "OWES") @hasScope(scopes: ["debts"]) { from: Owner  to: Owner  sum: Int }
type Opens @relation(name: "OPENS") { from: Owner  to: Vault  code: Int @hasScope(scopes: ["codes"]) }
type Mutation { reset: Int @cypher(statement: "CREATE () RETURN 1") @hasRole(roles: ["root"]) }
`

func TestEveryUseOfAGuardedFieldIsChecked(t *testing.T) {
	printed := loadWithMutations(t, ruled).String()
	for request, want := range map[string]string{
		"{ Owner { id dog { id } } Cat { chip } }":                                              "",
		"{ Owner { wage @skip(if: true) id } }":                                                 "",
		"mutation { UpdateOwner(id: 1) { id } }":                                                "",
		"{ Owner { wage } }":                                                                    "auth admin",
		"{ Owner(wage: 1) { id } }":                                                             "auth admin",
		"{ Owner(filter: {wage: null}) { id } }":                                                "auth admin",
		"{ Owner(filter: {NOT: {OR: [{wage_gt: 1}]}}) { id } }":                                 "auth admin",
		"{ Owner(orderBy: wage_asc) { id } }":                                                   "auth admin",
		"{ OwnerAggregate { wage { max } } }":                                                   "auth admin",
		"{ OwnerAggregate(wage: 1) { count } }":                                                 "auth admin",
		"{ Owner(search: {OwnerSearch: \"a\"}) { id } }":                                        "hasRole editor self",
		"{ Owner { catsAggregate { count } } }":                                                 "hasRole friend",
		"{ Owner(filter: {cats_count: 0}) { id } }":                                             "hasRole friend",
		"{ Owner(orderBy: cats_count_asc) { id } }":                                             "hasRole friend",
		"{ Owner(orderBy: dog_chip_asc) { id } }":                                               "hasScope chips",
		"{ Cat { name } }":                                                                      "hasRole vet",
		"{ Pet { chip } }":                                                                      "hasScope chips",
		"{ Pet(filter: {chip: \"a\"}) { id } }":                                                 "hasScope chips",
		"{ Vault { __typename } }":                                                              "isAuthenticated",
		"{ VaultAggregate { count } }":                                                          "isAuthenticated",
		"{ Thing { __typename } }":                                                              "isAuthenticated",
		"{ Owner { things { __typename } } }":                                                   "isAuthenticated",
		"{ Owner { found { id } } }":                                                            "isAuthenticated",
		"{ Owner(filter: {vault: null}) { id } }":                                               "isAuthenticated",
		"{ Owner(orderBy: vault_id_asc) { id } }":                                               "isAuthenticated",
		"{ Owner { keys { _id } } }":                                                            "isAuthenticated",
		"{ Owner { keys { code } } }":                                                           "hasScope codes; isAuthenticated",
		"{ Owner { debts { to { sum } } } }":                                                    "hasScope debts",
		"{ Owner(filter: {debts_count: 1}) { id } }":                                            "hasScope debts",
		"mutation { reset }":                                                                    "hasRole root",
		"mutation { CreateVault { __typename } }":                                               "isAuthenticated",
		"mutation { DeleteVault(id: 1) { __typename } }":                                        "isAuthenticated",
		"mutation { MergeOwner(id: 1, wage: null) { id } }":                                     "auth admin",
		"mutation { CreateOwner { wage } }":                                                     "auth admin",
		"mutation { AddOwnerCats(from: {id: 1}, to: {id: 1}) { __typename } }":                  "hasRole friend",
		"mutation { RemoveOwnerDebts(from: {id: 1}, to: {id: 1}) { __typename } }":              "hasScope debts",
		"mutation { AddOwnerKeys(from: {id: 1}, to: {id: 1}, data: {code: 1}) { __typename } }": "hasScope codes; isAuthenticated",
		"mutation { MergeOwnerKeys(from: {id: 1}, to: {id: 1}, data: {}) { code } }":            "hasScope codes; isAuthenticated",
	} {
		for _, schema := range []string{ruled, printed} {
			d := withMutations(t, schema, graphqlfilter.Options{})
			var asked []string
			translate(t, d.WithAccess(func(rule graphqlfilter.Access) bool {
				asked = append(asked, strings.Join(append([]string{rule.Directive}, rule.Values...), " "))
				return true
			}), frontends.Request{Text: request})
			if slices.Sort(asked); strings.Join(asked, "; ") != want {
				t.Errorf("%s asks for %q, want %q", request, asked, want)
			}
			if want != "" {
				checkRefused(t, d, frontends.Request{Text: request}, "has given no check")
				checkRefused(t, d.WithAccess(func(graphqlfilter.Access) bool { return false }), frontends.Request{Text: request}, "does not pass")
			}
		}
	}
}

func TestAKeptTranslationIsCheckedForEachCaller(t *testing.T) {
	for _, target := range allTargets {
		p := prepare(t, withMutations(t, ruled, graphqlfilter.Options{}), frontends.Request{Text: "{ Owner { wage } }", Target: target})
		for _, allowed := range []bool{true, false, true} {
			if _, err := p.WithAccess(func(graphqlfilter.Access) bool { return allowed }).Translate(nil); (err == nil) != allowed {
				t.Errorf("%s, allowed: %v, got %v", target, allowed, err)
			}
		}
		if _, err := p.Translate(nil); err == nil {
			t.Errorf("%s: one caller's check has stayed with the request", target)
		}
	}
}

func TestNodeTypesLeaveOutWhatACallerCouldNotHonour(t *testing.T) {
	schema := load(t, `
		type A @node(labels: ["Alpha"]) {
			x: Int @alias(property: "ex")  y: Int @isAuthenticated
			b: B @relation(name: "R", direction: OUT)  c: C @relation(name: "R", direction: OUT)
		}
		type B @isAuthenticated { x: Int }
		type C @additionalLabels(labels: ["D"]) { x: Int }`)
	want := []graphqlfilter.NodeType{{Name: "A", Properties: []graphqlfilter.Property{{Name: "x", Type: "Int"}}}}
	if diff := cmp.Diff(want, schema.NodeTypes()); diff != "" {
		t.Error(diff)
	}
	if got := schema.GraphName("A", "") + "." + schema.GraphName("A", "x") + schema.GraphName("A", "z") + schema.GraphName("Z", ""); got != "Alpha.ex" {
		t.Errorf("got %s", got)
	}
}

func TestAFaultStopsOnlyTheRequestsThatUseIt(t *testing.T) {
	d := application(t)
	translate(t, d, frontends.Request{Text: "{ Book { id broken @include(if: false) } Publisher { name } }"})
	for request, want := range map[string]string{
		"{ Book { broken } }":                       `variable "nothing" is not defined`,
		"{ Book(filter: {broken: null}) { id } }":   `variable "nothing" is not defined`,
		"{ Book(orderBy: broken_asc) { id } }":      `variable "nothing" is not defined`,
		"{ Book { grouped { n } } }":                "no grouping key",
		"{ Book { publisher { name } } }":           "Book.publisher needs @relation",
		"{ Publisher { reviews { stars } } }":       "does not fit Publisher.reviews",
		"{ Award { name } }":                        "has no members",
		"{ version }":                               "give it a resolver",
		"mutation { login(name: \"a\") }":           "give it a resolver",
		"{ _service { sdl } }":                      "federation",
		"subscription { Book { id } }":              "subscriptions are not supported",
		"mutation { CreateEssay(data: {}) { id } }": "experimental",
		"{ Note { id } }":                           "$cypherParams",
	} {
		checkRefused(t, d, frontends.Request{Text: request}, want)
	}
	checkRefused(t, d.WithParams(map[string]any{"cypherParams": map[string]any{"user": nil}}), frontends.Request{Text: "{ Note { id } }"}, "$cypherParams.user")
	for _, request := range []string{"{ Book { id } }", "{ Essay { title } }", "{ WriterAggregate { count } }", "mutation { CreateTally { n } }"} {
		checkRefused(t, d, frontends.Request{Text: request, Target: frontends.Reference}, "does not cover")
	}

	odd := newDialect(t, `type A { x: Int  name(style: Int): String } input _AFilter { x: Int  y: Int } enum _AOrdering { x_asc y_asc } type Query { a(z: Int): [A] }`, graphqlfilter.Options{})
	translate(t, odd, frontends.Request{Text: "{ a(filter: {x: 1}, orderBy: x_asc) { name } }"})
	for _, request := range []string{"{ a(z: 1) { x } }", "{ a(z: null) { x } }", "{ a(filter: {y: 1}) { x } }", "{ a(orderBy: y_asc) { x } }", "{ a { name(style: 1) } }"} {
		checkRefused(t, odd, frontends.Request{Text: request}, "cannot be s")
	}
}
