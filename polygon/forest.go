package polygon

// A forest is disjoint sets of the numbers below its length. It holds the parent of each.
type forest []int32

// plant adds a set with one new member, and returns that.
func (f *forest) plant() int32 {
	*f = append(*f, int32(len(*f)))
	return int32(len(*f) - 1)
}

// root returns the least member of the set that holds member.
func (f *forest) root(member int32) int32 {
	parents := *f
	for parents[member] != member {
		parents[member] = parents[parents[member]]
		member = parents[member]
	}
	return member
}

// join merges the sets of a and b, and reports whether they were apart.
func (f *forest) join(a, b int32) bool {
	a, b = f.root(a), f.root(b)
	(*f)[max(a, b)] = min(a, b)
	return a != b
}
