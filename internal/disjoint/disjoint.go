// Package disjoint keeps track of which things have been joined: a union-find structure.
package disjoint

// Sets holds, for each thing, another of its set. A set is named by its lowest member.
type Sets []int32

// New returns n things, each in a set of its own.
func New(n int) Sets {
	s := make(Sets, n)
	for i := range s {
		s[i] = int32(i)
	}
	return s
}

// Find returns the lowest member of the set that holds i.
func (s Sets) Find(i int) int {
	for int(s[i]) != i {
		s[i] = s[s[i]]
		i = int(s[i])
	}
	return i
}

// Union joins the sets of a and b, and reports whether they were apart.
func (s Sets) Union(a, b int) bool {
	a, b = s.Find(a), s.Find(b)
	s[max(a, b)] = int32(min(a, b))
	return a != b
}
