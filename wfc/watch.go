package wfc

import (
	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/enum"
	"github.com/worldsmith-go/worldsmith/wfc/internal/search"
)

// An Action is what the solver did in one step.
type Action int

// The solver's actions.
const (
	Chose   Action = iota // it chose a tile for a cell
	Undid                 // it met a contradiction, and took back one or more choices
	Cleared               // that did not help, so it cleared a zone to solve it again
)

var (
	actionNames = enum.New[Action]("wfc", "action", "chose", "undid", "cleared")
	actions     = [...]Action{search.Chose: Chose, search.Undid: Undid, search.Cleared: Cleared}
)

func (a Action) String() string { return actionNames.String(a) }

// A Step is one action of the solver, with all its consequences drawn. See [WithWatch].
type Step struct {
	Action Action
	Cell   grid.Point3
	Done   float64 // the share of the cells that are decided
	View   *View
}

// progressStep is the least rise in progress that is reported.
const progressStep = 1.0 / 512

// observe passes the solver's steps on to those who asked for them.
func (w *Wave) observe(cfg *config) {
	if cfg.watch == nil && cfg.progress == nil {
		return
	}
	s, reported := w.solver, 0.0
	total := float64(s.Undecided())
	s.Watch = func(event search.Event, cell int) {
		done := 1 - float64(s.Undecided())/total
		if cfg.progress != nil && done >= reported+progressStep && done < 1 {
			reported = done
			cfg.progress(done)
		}
		if cfg.watch != nil {
			cfg.watch(Step{actions[event], point(s.Position(cell)), done, &w.View})
		}
	}
}
