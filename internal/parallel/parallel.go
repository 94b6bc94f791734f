// Package parallel spreads work over every core, and keeps its results in order.
package parallel

import (
	"context"
	"iter"
	"runtime"
)

// Map yields work(item) for each item, in order. It runs only a little ahead of its
// reader, so that few results are held at once. When the context ends, it starts
// nothing more, and yields what was under way.
func Map[In, Out any](ctx context.Context, items []In, work func(In) Out) iter.Seq[Out] {
	return func(yield func(Out) bool) {
		ctx, cancel := context.WithCancel(ctx)
		defer cancel()
		cores := runtime.GOMAXPROCS(0)
		busy := make(chan struct{}, cores)
		results := make(chan chan Out, 4*cores)
		go func() {
			defer close(results)
			for _, item := range items {
				busy <- struct{}{}
				if ctx.Err() != nil {
					return
				}
				result := make(chan Out, 1)
				go func() {
					result <- work(item)
					<-busy
				}()
				results <- result
			}
		}()
		for result := range results {
			if !yield(<-result) {
				break
			}
		}
		cancel()
		for result := range results {
			<-result
		}
	}
}
