package main

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
)

const (
	endureClients = 64
	createReview  = `mutation ($id: ID, $stars: Int) { CreateReview(id: $id, stars: $stars) { id } }`

	// The outcome of a request is one of these, or another code of the server's.
	succeeded  = "success"
	unknown    = "OUTCOME_UNKNOWN"
	unanswered = "no answer"
)

// An attempt is one request, and what came of it.
type attempt struct {
	id      string // of the review, for a write
	outcome string
	ended   time.Time
}

// An ordeal is the record of a run in which the database crashes.
type ordeal struct {
	attempts     [endureClients][]attempt
	killed, back time.Time
	// The server's peak resident size in two quarters of the run, the outage, and two more quarters.
	peaks [5]int
}

// printEndure kills the database under a server that is reading and writing, and checks what follows.
func printEndure() error {
	return withRig(func(ctx context.Context, r *rig) error {
		s, err := r.serve("--write")
		if err != nil {
			return err
		}
		defer s.stop()
		var o ordeal
		if err := o.run(ctx, s); err != nil {
			return err
		}
		found, err := neo4j.ExecuteQuery(ctx, r.driver, "MATCH (r:Review) RETURN r.id", nil, neo4j.EagerResultTransformer)
		if err != nil {
			return err
		}
		stored := map[any]bool{}
		for _, record := range found.Records {
			stored[record.Values[0]] = true
		}
		return errors.Join(o.checkWrites(stored), o.checkRecovery(), o.checkMemory())
	})
}

func (o *ordeal) run(ctx context.Context, s *service) error {
	var clients sync.WaitGroup
	var done atomic.Bool
	defer clients.Wait()
	defer done.Store(true)
	reads := movieReads()
	for c := range endureClients {
		clients.Go(func() {
			for n := c; !done.Load() && ctx.Err() == nil; n++ {
				a, r := attempt{outcome: succeeded}, reads[(c*len(reads)/endureClients+n)%len(reads)]
				if n%5 == 0 {
					a.id = fmt.Sprint(c, "-", n)
					r = request{createReview, map[string]any{"id": a.id, "stars": 1 + c%5}}
				}
				_, err := s.post(ctx, r)
				if refusal, ok := errors.AsType[*graphQLError](err); ok {
					a.outcome = refusal.Extensions.Code
				} else if err != nil {
					a.outcome = unanswered
				}
				a.ended = time.Now()
				o.attempts[c] = append(o.attempts[c], a)
			}
		})
	}
	quarter := func() error {
		select {
		case <-time.After(*loadTime / 4):
		case <-ctx.Done():
		}
		return context.Cause(ctx)
	}
	outage := func() error {
		o.killed = time.Now()
		_, err := database("restart")
		o.back = time.Now()
		return err
	}
	for i, stage := range []func() error{quarter, quarter, outage, quarter, quarter} {
		var err error
		if o.peaks[i], err = peakDuring(s.cmd.Process.Pid, stage); err != nil {
			return err
		}
	}
	return nil
}

// peakDuring returns the most that a process has resident while work runs.
func peakDuring(pid int, work func() error) (peak int, _ error) {
	ended := make(chan error)
	go func() { ended <- work() }()
	for {
		used, err := usageOf(pid)
		if err != nil {
			return 0, errors.Join(err, <-ended)
		}
		peak = max(peak, used.resident)
		select {
		case err := <-ended:
			return peak, err
		case <-time.After(200 * time.Millisecond):
		}
	}
}

// checkWrites wants each acknowledged write in the database, and none that was said to have failed.
func (o *ordeal) checkWrites(stored map[any]bool) (err error) {
	type tally struct{ reads, writes, stored int }
	tallies := map[string]tally{succeeded: {}, unknown: {}}
	for _, a := range slices.Concat(o.attempts[:]...) {
		t := tallies[a.outcome]
		if a.id == "" {
			t.reads++
		} else {
			t.writes++
		}
		if stored[a.id] {
			t.stored++
		}
		tallies[a.outcome] = t
	}
	printHeader(fmt.Sprintf("Answers to %d clients", endureClients), "Reads", "Writes", "Writes in the database")
	for _, outcome := range slices.Sorted(maps.Keys(tallies)) {
		t := tallies[outcome]
		printRow(outcome, fmt.Sprint(t.reads), fmt.Sprint(t.writes), fmt.Sprint(t.stored))
		switch {
		case outcome == unanswered:
			err = errors.Join(err, fmt.Errorf("%d requests got no GraphQL response", t.reads+t.writes))
		case outcome == succeeded && (t.writes == 0 || t.stored != t.writes):
			err = errors.Join(err, fmt.Errorf("%d of %d acknowledged writes are in the database", t.stored, t.writes))
		case outcome != succeeded && outcome != unknown && t.stored > 0:
			err = errors.Join(err, fmt.Errorf("%d writes that were answered %s are in the database", t.stored, outcome))
		}
	}
	fmt.Println()
	if err == nil {
		fmt.Println("Every acknowledged write is in the database, and none that was said to have failed.")
	}
	return err
}

// checkRecovery wants no failure before the crash, and each client to end with a run of successes.
func (o *ordeal) checkRecovery() error {
	var waits []time.Duration
	for c, attempts := range o.attempts {
		var recovered time.Time
		for _, a := range attempts {
			switch {
			case a.outcome != succeeded && a.ended.Before(o.killed):
				return fmt.Errorf("client %d got %s before the crash", c, a.outcome)
			case a.outcome != succeeded:
				recovered = time.Time{}
			case recovered.IsZero() && a.ended.After(o.back):
				recovered = a.ended
			}
		}
		if recovered.IsZero() {
			return fmt.Errorf("client %d did not recover", c)
		}
		waits = append(waits, recovered.Sub(o.back))
	}
	fmt.Printf("The database was away for %.1f s. Clients were served again from %.1f to %.1f s after its return, and none failed after that.\n",
		o.back.Sub(o.killed).Seconds(), slices.Min(waits).Seconds(), slices.Max(waits).Seconds())
	return nil
}

// checkMemory wants the peak since the crash within a quarter of that before it.
func (o *ordeal) checkMemory() error {
	mb := func(stage int) float64 { return float64(o.peaks[stage]) / 1e6 }
	fmt.Printf("Peak resident memory, by quarters: %.0f and %.0f MB before the crash, %.0f MB in the outage, %.0f and %.0f MB after it.\n",
		mb(0), mb(1), mb(2), mb(3), mb(4))
	if slices.Max(o.peaks[2:]) > slices.Max(o.peaks[:2])*5/4 {
		return errors.New("resident memory grew by more than a quarter")
	}
	return nil
}
