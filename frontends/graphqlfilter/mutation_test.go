package graphqlfilter_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/cypherkit/cypherkit/ast"
	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/frontends/graphqlfilter"
	"github.com/cypherkit/cypherkit/frontends/plan"
	"github.com/cypherkit/cypherkit/internal/neotest"
	"github.com/cypherkit/cypherkit/parse"
	"github.com/cypherkit/cypherkit/runner"
)

func TestMutationsThatCouldReachTooMuchAreRefused(t *testing.T) {
	d := withMutations(t, `
		type A { id: ID!  n: Int  day: Date  days: [Date]  at: Point  next: A @relation(name: "R", direction: OUT) }
		input _AInput { id: ID  n: Int }
		type Mutation { DeleteA(id: ID, n: Int): A  UpdateA(id: ID, m: Int): A  MergeA(n: Int): A  off: A @neo4j_ignore }`, graphqlfilter.Options{})
	for request, want := range map[string]string{
		"DeleteA { id }":                                              "needs the id of the A",
		"DeleteA(n: 1) { id }":                                        "needs the id of the A",
		"DeleteA(id: null) { id }":                                    "needs the id of the A",
		"UpdateA(id: 1, m: 2) { id }":                                 "no such property",
		"RemoveANext(from: {id: 1}, to: {}) { __typename }":           "needs the id of the A",
		"AddANext(from: {n: 1}, to: {id: 1}) { __typename }":          "needs the id of the A",
		"CreateA(day: {}) { id }":                                     "needs year",
		"CreateA(day: {year: 2020, day: 3}) { id }":                   "needs month",
		"CreateA(days: [null]) { id }":                                "cannot hold null",
		"CreateA(at: {x: 1}) { id }":                                  "needs either x and y",
		"CreateA(at: {x: 1, y: 2, longitude: 3, latitude: 4}) { id }": "needs either x and y",
		"MergeA(n: 1) { id }":                                         `needs the argument "id"`,
		"off { id }":                                                  "has no resolver",
	} {
		checkRefused(t, d, frontends.Request{Text: "mutation { " + request + " }"}, want)
	}
}

const tenanted = `
type Club { id: ID!  name: String  tenant: String  members: [Joined]  rival: Club @relation(name: "RIVAL", direction: BOTH) }
type Member { id: ID!  name: String }
type Joined @relation(name: "JOINED") { from: Member  to: Club  year: Int  tenant: String }
type Mutation { raw: Club @cypher(statement: "CREATE (c:Club {tenant: $cypherParams.tenant}) RETURN c") }
`

func forTenant(t *testing.T, trusted ...string) *graphqlfilter.Dialect {
	t.Helper()
	ours, err := parse.Expr("this.tenant = $cypherParams.tenant")
	if err != nil {
		t.Fatal(err)
	}
	guard, err := plan.NewGuard(plan.Rules{
		Labels: map[string]ast.Expr{"Club": ours, "Member": ours}, Types: map[string]ast.Expr{"JOINED": ours, "RIVAL": plan.Open()}, MaxRows: 1,
	})
	if err != nil {
		t.Fatal(err)
	}
	d := withMutations(t, tenanted, graphqlfilter.Options{Guard: guard, TrustedMutations: trusted})
	return d.WithParams(map[string]any{"cypherParams": map[string]any{"tenant": "ours"}})
}

func TestAStatementThatWritesMustBeTrustedUnderAGuard(t *testing.T) {
	request := frontends.Request{Text: "mutation { raw { id } }"}
	checkRefused(t, forTenant(t), request, "TrustedMutations")
	checkRefused(t, withMutations(t, tenanted, restrictions(t, map[string]string{"Club": "this.open"})), request, "TrustedMutations")
	translate(t, forTenant(t, "raw"), request)
	if _, err := graphqlfilter.New(loadWithMutations(t, tenanted), graphqlfilter.Options{TrustedMutations: []string{"rwa"}}); err == nil {
		t.Error("an unknown mutation is trusted")
	}
}

// tenantMutation returns a random one, and whether it tries to give something away.
func tenantMutation(r *rand.Rand) (_ string, givesAway bool) {
	id := func() string { return fmt.Sprintf("id: %d", r.IntN(4)) }
	tenant := pick(r, "", "", "", "", `tenant: "ours"`, `tenant: "theirs"`, "tenant: null")
	givesAway = tenant != "" && !strings.Contains(tenant, "ours")
	ends := fmt.Sprintf("from: {%s}, to: {%s}", id(), id())
	switch r.IntN(7) {
	case 0:
		return fmt.Sprintf(`%sClub(%s, name: "n%d" %s) { tenant }`, pick(r, "Create", "Update", "Merge"), id(), r.IntN(9), tenant), givesAway
	case 1:
		return fmt.Sprintf(`%sMember(%s, name: "n%d") { name }`, pick(r, "Create", "Update", "Merge"), id(), r.IntN(9)), false
	case 2:
		return fmt.Sprintf("Delete%s(%s) { name }", pick(r, "Club", "Member"), id()), false
	case 3:
		return fmt.Sprintf("%sClubRival(%s) { from { name } to { name } }", pick(r, "Add", "Merge", "Remove"), ends), false
	case 4:
		return fmt.Sprintf("RemoveClubMembers(%s) { from { name } to { name } }", ends), false
	}
	return fmt.Sprintf("%sClubMembers(%s, data: {year: %d %s}) { year tenant from { name } to { name } }", pick(r, "Add", "Update", "Merge"), ends, r.IntN(9), tenant), givesAway
}

// Each mutation must leave the other tenant's graph as it was, show nothing of it, and do to our
// own what it would do with no guard, in a graph with nothing else.
func TestRandomMutationsKeepToTheTenant(t *testing.T) {
	const populate = `UNWIND $tenants AS t UNWIND ['0', '1', '1'] AS id
		CREATE (:Member {id: id, name: t, tenant: t})-[:JOINED {year: 0, tenant: t}]->(c:Club {id: id, name: t, tenant: t})-[:RIVAL]->(c)`
	graph := func(tx *neotest.Tx, where string) string {
		return canonical(t, tx.Run("MATCH (n:Club|Member) WHERE "+where+`
			RETURN [[toString(labels(n)[0]), {id: n.id, name: n.name}], [(n)-[r]->(m) | [type(r), r.year, m.id]]]`, nil).Column(0))
	}
	guarded, open := forTenant(t), withMutations(t, tenanted, graphqlfilter.Options{})
	neotest.Each(t, func(t *testing.T, s *neotest.Server) {
		r, refused := rand.New(rand.NewPCG(*seed, 13)), 0
		for range max(*filters/20, 1) {
			tx, alone := s.Begin(t), s.Begin(t)
			tx.Run(populate, map[string]any{"tenants": []string{"ours", "theirs"}})
			alone.Run(populate, map[string]any{"tenants": []string{"ours"}})
			const others = "NOT coalesce(n.tenant = 'ours', false)"
			theirs := graph(tx, others)
			for range 12 {
				mutation, givesAway := tenantMutation(r)
				request := frontends.Request{Text: "mutation { m: " + mutation + " }", Target: s.Target}
				response, err := runner.RunIn(context.Background(), tx.Raw, translate(t, guarded, request).Statements...)
				if err != nil && givesAway && strings.Contains(err.Error(), "refused: ") {
					refused++
					break
				}
				if err != nil || givesAway && response.Data["m"] != nil || strings.Contains(canonical(t, response.Data), "theirs") {
					t.Fatalf("%s: got %v and %v", mutation, response, err)
				}
				data(t, alone, translate(t, open, request).Statements...)
				if graph(tx, others) != theirs || graph(tx, "n.tenant = 'ours'") != graph(alone, "true") {
					t.Fatalf("%s left\n%s\nwhere with no guard it left\n%s", mutation, graph(tx, "true"), graph(alone, "true"))
				}
			}
			tx.Rollback()
			alone.Rollback()
		}
		t.Logf("%d mutations were refused", refused)
	})
}
