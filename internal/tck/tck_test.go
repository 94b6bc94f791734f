package tck

import (
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestReadFeature(t *testing.T) {
	got, err := readFeature("Sums", `
Feature: Sums
  Scenario Outline: Add
    Given an empty graph
    And having executed:
      """
      CREATE ()
      """
    And parameters are:
      | p | 1 |
    When executing query:
      """
      RETURN $p + <n> AS sum
      """
    Then the result should be, in order:
      | sum   |
      | <sum> |
    When executing control query:
      """
      MATCH (n:None) RETURN n
      """
    Then the result should be empty
    Examples:
      | n | sum |
      | 2 | 3   |

  Scenario: Fail
    When executing query:
      """
      RETURN x
      """
    Then a SyntaxError should be raised at compile time: UndefinedVariable
`)
	if err != nil {
		t.Fatal(err)
	}
	want := []*Scenario{{
		Feature: "Sums", Name: "Add #1",
		Setup: []string{"CREATE ()"}, Params: map[string]string{"p": "1"},
		Query:    "RETURN $p + 2 AS sum",
		Result:   &Result{Columns: []string{"sum"}, Rows: [][]string{{"3"}}, Ordered: true},
		Controls: []Control{{Query: "MATCH (n:None) RETURN n", Result: &Result{}}},
	}, {
		Feature: "Sums", Name: "Fail", Query: "RETURN x",
		Error: &Error{Kind: "SyntaxError", Phase: CompileTime, Detail: "UndefinedVariable"},
	}}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
	if _, err := readFeature("Odd", "Feature: Odd\nScenario: Odd\nGiven a step of no known kind"); err == nil {
		t.Error("an unknown step was dropped")
	}
}

func TestReadGuide(t *testing.T) {
	got := readGuide("g", "MATCH finds.\nOR Operator\nnull false null\nWITH 1 AS n\nRETURN n = 1 // true, of course\n"+
		"INSERT (a),\n(b)\nMATCH (n)\nRETURN n\nX9 | Sys-gen | Thing |")
	want := []Example{
		{"g", 3, "RETURN null OR false", "null"},
		{"g", 4, "WITH 1 AS n\nRETURN n = 1 // true, of course", "true"},
		{"g", 6, "INSERT (a),\n(b)", ""},
		{"g", 8, "MATCH (n)\nRETURN n", "X9"},
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestSuitesAreReadWhole(t *testing.T) {
	scenarios := Scenarios(t)
	for _, s := range scenarios {
		if s.Query == "" || (s.Result == nil) == (s.Error == nil) {
			t.Errorf("%s lacks a query or an outcome", s)
		}
	}
	counts := []int{len(scenarios), len(ValidQueries(t)), len(Where(t)), len(FilterStatement(t))}
	t.Log("scenarios, valid queries, and examples of each guide:", counts)
	for _, n := range counts {
		if n == 0 {
			t.Errorf("a suite is empty: %v", counts)
		}
	}
}
