// Package mistakes has a line for each mistake that must not compile. The line above
// each is its nearest correct neighbour, which must.
package mistakes

import c "github.com/cypherkit/cypherkit/cypher"

var (
	p     = c.Node("p", "Person")
	r     = c.Rel("r")
	age   = c.Prop[int](p, "age")
	name  = c.Prop[string](p, "name")
	count = c.Var[int]("count")
	match = c.Match(p)
	yes   = age.IsNull()
)

func types() {
	age.Gte(c.Arg(18))
	age.Gte(c.Arg("18")) // mistake
	age.Eq(count)
	age.Eq(name) // mistake
	age.Eq(18)   // mistake
	age.In(c.Arg([]int{1}))
	age.In(c.Arg([]string{"1"})) // mistake
	age.In(c.Arg(1))             // mistake
	c.StartsWith(name, c.Arg("A"))
	c.StartsWith(age, c.Arg(1)) // mistake
	c.Add(age, count)
	c.Add(name, name) // mistake
	c.Sum(age)
	c.Sum(name) // mistake
	c.Not(yes)
	c.Not(age) // mistake
	match.Where(yes)
	match.Where(name) // mistake
	age.To(c.Arg(1))
	age.To(c.Arg(1.5)) // mistake
	c.Count(p).Into(count)
	c.Collect(p).Into(count) // mistake
	c.Each(count, c.Collect(age))
	c.Each(count, c.Collect(name)) // mistake
	c.When(yes, age).Else(count)
	c.When(yes, age).Else(name) // mistake
	c.Type(r)
	c.Type(p)            // mistake
	c.Type(r.Hops(1, 2)) // mistake
	p.To(r, p)
	p.To(p, r) // mistake
	c.IfSet(new(1), age.Eq)
	c.IfSet(new("1"), age.Eq) // mistake
	c.Cast[any](age).Eq(c.Cast[any](name))
}

func order() {
	match.Return(p).Build()
	match.Build()         // mistake
	match.With(p).Build() // mistake
	match.Return(p).OrderBy(age.Asc()).Skip(1).Limit(1)
	match.Return(p).Limit(1).Skip(1)           // mistake
	match.Return(p).Skip(1).OrderBy(age.Asc()) // mistake
	match.Return(p).Limit(1).Limit(2)          // mistake
	match.Return(p).Where(yes)                 // mistake
	match.Return(p).Match(p)                   // mistake
	match.With(p).Limit(1).Where(yes)
	match.With(p).Where(yes).Limit(1) // mistake
	match.Delete(p).With(p).Match(p)
	match.Delete(p).Match(p)   // mistake
	match.Delete(p).Where(yes) // mistake
	c.Merge(p).OnCreate(age.To(count))
	c.Create(p).OnCreate(age.To(count)) // mistake
	c.Union(match.Return(p), match.Return(p))
	c.Union(match, match) // mistake
	c.Foreach(c.Each(count, c.Collect(age)), c.Create(p))
	c.Foreach(c.Each(count, c.Collect(age)), c.Return(p)) // mistake
	match.Set(age.To(count))
	match.Set(age) // mistake
}
