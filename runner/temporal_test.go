package runner_test

import (
	"context"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"
	_ "time/tzdata"

	"github.com/google/go-cmp/cmp"
	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/internal/neotest"
	"github.com/cypherkit/cypherkit/internal/packstream"
	"github.com/cypherkit/cypherkit/runner"
)

// skipped has, for a zone, a wall clock that it skips and the two that Go could take it for.
var skipped = map[string][]string{
	"America/New_York":    {"2024-03-10T02:30:00", "2024-03-10T01:30:00", "2024-03-10T03:30:00"},
	"Europe/Berlin":       {"2124-03-26T02:00:00.5", "2124-03-26T01:00:00.5", "2124-03-26T03:00:00.5"},
	"Australia/Lord_Howe": {"2024-10-06T02:15:00", "2024-10-06T01:45:00", "2024-10-06T02:45:00"},
	"Pacific/Apia":        {"2011-12-30T12:00:00", "2011-12-29T12:00:00", "2011-12-31T12:00:00"},
}

// inZones runs a test again for each zone, in a process whose TZ is that zone.
func inZones(t *testing.T, test func(clocks []string)) {
	t.Helper()
	if zone := os.Getenv("CYPHERKIT_TEST_ZONE"); zone != "" {
		if time.Local.String() != zone {
			t.Skip("TZ does not set the local zone on this system")
		}
		test(skipped[zone])
		return
	}
	for zone := range skipped {
		child := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^"+t.Name()+"$")
		child.Env = append(os.Environ(), "TZ="+zone, "CYPHERKIT_TEST_ZONE="+zone)
		if out, err := child.CombinedOutput(); err != nil {
			t.Errorf("TZ=%s: %v\n%s", zone, err, out)
		}
	}
}

func structure(tag byte, fields ...any) packstream.Struct {
	return packstream.Struct{Tag: tag, Fields: fields}
}

// This fails if a new driver keeps its last message elsewhere.
func TestALocalDateTimeKeepsAnHourThatTheHostSkips(t *testing.T) {
	inZones(t, func(clocks []string) {
		var rows [][]any
		var want []any
		for _, text := range clocks {
			clock, err := time.Parse("2006-01-02T15:04:05", text)
			if err != nil {
				t.Fatal(err)
			}
			sent := structure('d', clock.Unix(), int64(clock.Nanosecond()))
			rows, want = append(rows, []any{map[string]any{"at": []any{sent}}}), append(want, map[string]any{"at": []any{text}})
		}
		fake := answering(t, "RUN", neotest.Answer{Columns: []any{"v"}, Rows: rows})
		response, err := open(t, fake.URI, runner.Options{}).Run(t.Context(), frontends.Statement{Name: "v"})
		if err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(want, response.Data["v"]); diff != "" {
			t.Error(diff)
		}
	})
}

// wrapped is a transaction whose results hide the driver's, as a caller's wrapper may.
type wrapped struct{ neo4j.ManagedTransaction }

func (tx wrapped) Run(ctx context.Context, cypher string, params map[string]any) (neo4j.ResultWithContext, error) {
	result, err := tx.ManagedTransaction.Run(ctx, cypher, params)
	return struct{ neo4j.ResultWithContext }{result}, err
}

func TestALocalDateTimeIsNeverGuessed(t *testing.T) {
	inZones(t, func(clocks []string) {
		clock, _ := time.Parse("2006-01-02T15:04:05", clocks[0])
		fake := answering(t, "RUN", neotest.Answer{Columns: []any{"v"}, Rows: [][]any{{structure('d', clock.Unix(), int64(0))}}})
		err := open(t, fake.URI, runner.Options{}).Rehearse(t.Context(), func(ctx context.Context, tx neo4j.ManagedTransaction) error {
			_, err := runner.RunIn(ctx, wrapped{tx}, frontends.Statement{Name: "v"})
			return err
		})
		expectLine(t, err, "the driver may have moved the local datetime")
	})
}

func TestLocalDateTimesInEveryPlace(t *testing.T) {
	inZones(t, func(clocks []string) {
		neotest.Each(t, func(t *testing.T, s *neotest.Server) {
			response, err := runner.RunIn(t.Context(), s.Begin(t).Raw, frontends.Statement{
				Name: "v", Shape: frontends.Single, Params: map[string]any{"a": clocks[0], "b": clocks[1], "c": clocks[2]},
				Cypher: `WITH localdatetime($a) AS a, localdatetime($b) AS b, localdatetime($c) AS c
					CREATE p = (n {t: a})-[r:R {t: [b, a]}]->({t: c})<-[:R {t: a}]-(n)
					RETURN [a, b, c, n, r, p, date(a), localtime(a)]`,
			})
			want := strings.NewReplacer("A", `"`+clocks[0]+`"`, "B", `"`+clocks[1]+`"`, "C", `"`+clocks[2]+`"`).
				Replace(`{"data":{"v":[A,B,C,{"t":A},{"t":[B,A]},[{"t":A},{"t":[B,A]},{"t":C},{"t":A},{"t":A}],`) +
				`"` + strings.Replace(clocks[0], "T", `","`, 1) + `"]}}`
			if got := encoded(t, response, err); got != want {
				t.Errorf("got  %s\nwant %s", got, want)
			}
		})
	})
}

func TestAnOffsetIsTheServers(t *testing.T) {
	fake := neotest.NewFake(t, func(m neotest.Message) neotest.Answer {
		if m.Params["times"] != nil {
			return neotest.Answer{Columns: []any{"offsets"}, Rows: [][]any{{[]any{int64(7 * 3600)}}}}
		}
		epoch := structure('i', int64(0), int64(0), "Europe/Oslo")
		return neotest.Answer{Columns: []any{"v"}, Rows: [][]any{{epoch}, {[]any{epoch}}}}
	})
	response, err := open(t, fake.URI, runner.Options{}).Run(t.Context(), frontends.Statement{Name: "v"})
	const text = `"1970-01-01T07:00:00+07:00[Europe/Oslo]"`
	if got := encoded(t, response, err); got != `{"data":{"v":[`+text+`,[`+text+`]]}}` {
		t.Errorf("got %s", got)
	}
}

func TestTemporalParametersKeepTheirWallClock(t *testing.T) {
	newYork, err := time.LoadLocation("America/New_York")
	if err != nil {
		t.Fatal(err)
	}
	noon := time.Date(2024, 3, 10, 12, 0, 0, 0, newYork) // the clocks went forward that night
	july := time.Date(2024, 7, 1, 12, 0, 0, 0, time.FixedZone("CET", 3600))
	given := []any{
		neo4j.Date(time.Date(1969, 12, 31, 12, 0, 0, 0, newYork)), neo4j.Time(noon), neo4j.LocalTime(noon),
		neo4j.LocalDateTime(noon), noon, july,
	}
	const hour = int64(time.Hour)
	want := []any{
		structure('D', int64(-1)), structure('T', 12*hour, int64(-4*3600)), structure('t', 12*hour),
		structure('d', noon.Unix()-4*3600, int64(0)), structure('i', noon.Unix(), int64(0), "America/New_York"),
		structure('I', july.Unix(), int64(0), int64(3600)),
	}
	fake := neotest.NewFake(t, nil)
	if _, err := open(t, fake.URI, runner.Options{}).Run(t.Context(), frontends.Statement{Params: map[string]any{"v": given}}); err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(want, fake.Heard("RUN")[0].Params["v"]); diff != "" {
		t.Error(diff)
	}
	if given[5] != any(july) {
		t.Error("the caller's parameters were changed")
	}
}
