package storey

import (
	"github.com/worldsmith-go/worldsmith/building/internal/cell"
	"github.com/worldsmith-go/worldsmith/building/internal/corridor"
	"github.com/worldsmith-go/worldsmith/internal/random"
)

func (p *planner) grow(region cell.Cell, l *level, net *corridor.Network, specs []Spec, entry point, byLiving bool, chance *random.Stream) *draft {
	return nil
}
