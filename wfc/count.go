package wfc

import (
	"fmt"
	"slices"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/fault"
)

// Count asks for at least least and at most most cells of the named tiles, all told.
// The least are scattered over the map first; any more come by their weight.
func Count(least, most int, names ...string) Constraint {
	return count{least, most, slices.Clone(names)}
}

type count struct {
	least, most int
	names       []string
}

func (c count) String() string {
	return fmt.Sprintf("Count(%d, %d, %s)", c.least, c.most, quoted(c.names))
}

// What a cell has to do with a group.
const (
	never uint8 = iota
	perhaps
	surely
)

func (w *Wave) standing(p grid.Point3, g *Group) uint8 {
	switch {
	case !w.May(p, g):
		return never
	case w.Must(p, g):
		return surely
	}
	return perhaps
}

func (c count) Start(w *Wave) (Check, error) {
	if c.least < 0 || c.most < c.least {
		return nil, fault.Invalidf("wfc: the counts must not be negative, and the least comes first")
	}
	g, err := w.Group(c.names...)
	if err != nil {
		return nil, err
	}
	t := &tally{count: c, group: g, standings: make([]uint8, w.box.Len()), slots: make([]int32, w.box.Len())}
	return t.check, nil
}

// A tally follows a count through one solve.
type tally struct {
	count
	group     *Group
	standings []uint8
	sure      int
	open      []int32 // the cells that perhaps hold a member
	slots     []int32 // the place of each in open
}

func (t *tally) check(w *Wave) {
	var last grid.Point3
	for last = range w.Changed() {
		t.record(w.index(last), w.standing(last, t.group))
	}
	at := func(i int32) grid.Point3 { return point(w.box.Position(int(i))) }
	switch possible := t.sure + len(t.open); {
	case t.sure > t.most || possible < t.least:
		w.Fail(last)
	case t.sure == t.most:
		for _, i := range t.open {
			w.Ban(at(i), t.group)
		}
	case possible == t.least:
		for _, i := range t.open {
			w.Keep(at(i), t.group)
		}
	case t.sure < t.least:
		w.Suggest(at(t.open[w.rng.IntN(len(t.open))]), t.group)
	}
}

func (t *tally) record(i int, now uint8) {
	was := t.standings[i]
	if was == now {
		return
	}
	t.standings[i] = now
	switch was {
	case surely:
		t.sure--
	case perhaps:
		last := t.open[len(t.open)-1]
		t.open[t.slots[i]], t.slots[last] = last, t.slots[i]
		t.open = t.open[:len(t.open)-1]
	}
	switch now {
	case surely:
		t.sure++
	case perhaps:
		t.slots[i], t.open = int32(len(t.open)), append(t.open, int32(i))
	}
}
