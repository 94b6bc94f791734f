package suggest

import "testing"

func TestNearest(t *testing.T) {
	candidates := []string{"name_starts_with", "name", "RETURN", "age"}
	for name, want := range map[string]string{
		"name_startswith": "name_starts_with",
		"anme":            "name",
		"retrun":          "RETURN",
		"Age":             "age",
		"x":               "",
		"height":          "",
	} {
		if got := Nearest(name, candidates); got != want {
			t.Errorf("Nearest(%q) = %q, want %q", name, got, want)
		}
	}
}
