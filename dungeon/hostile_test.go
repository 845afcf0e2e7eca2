package dungeon

import (
	"io"
	"strings"
	"testing"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
)

func TestHostileRequests(t *testing.T) {
	const side = 24
	testkit.Hostile(t, Method.Generate, MethodBSP, testkit.Rand(1), side, side, WithLocks(0))
	mask := grid.New[bool](side, side)
	mask.Fill(true)
	eachMethod(t, func(t *testing.T, m Method) {
		dig := func(opts ...Option) error {
			d, err := m.Generate(testkit.Rand(1), side, side, opts...)
			if err == nil && d.Validate() != nil {
				t.Error(d.Validate())
			}
			return err
		}
		testkit.Hostile(t, m.Generate, testkit.Rand(1), side, side, WithLocks(0))
		testkit.Hostile(t, func(levels, width, locks, spawns int, cell, height, loops float64, side Direction) error {
			return dig(WithLevels(levels), WithCorridorWidth(width), WithLocks(locks), WithSpawns(spawns),
				WithCellSize(cell), WithLevelHeight(height), WithLoops(loops), WithEntrance(side))
		}, 1, 1, 1, 1, 2, 4, 0.5, South)
		testkit.Hostile(t, func(mask grid.Grid[bool], room Template) error { return dig(WithMask(mask), WithTemplates(room)) }, mask, nook)
		switch m {
		case MethodScatter, MethodBSP:
			testkit.Hostile(t, func(rooms, least, most int, ornament float64) error {
				return dig(WithRooms(rooms), WithRoomSize(least, most), WithOrnament(ornament))
			}, 4, 3, 9, 0.5)
		case MethodCaves:
			testkit.Hostile(t, func(rule string, rock float64, steps, pocket int) error {
				return dig(WithAutomaton(rule, rock, steps), WithSmallestPocket(pocket))
			}, "B678/S345678", 0.45, 3, 5)
		case MethodDrunkard:
			testkit.Hostile(t, func(coverage float64, chain grid.Chain) error {
				return dig(WithCoverage(coverage), WithChain(chain))
			}, 0.3, grid.Turning(grid.Four, 1, 1, 1))
		}
	})
}

func TestHostileDungeons(t *testing.T) {
	d, err := ReadJSON(strings.NewReader(stored(t)))
	if err != nil {
		t.Fatal(err)
	}
	d.Spawns = []Spawn{{Cell: d.Rooms[1].Centre, Room: 1}}
	testkit.Hostile(t, (*Dungeon).Validate, d)
	testkit.Hostile(t, (*Dungeon).Picture, d, 0, 1)
	testkit.Hostile(t, WriteJSON, io.Discard, d)
	testkit.Hostile(t, ReadJSON, strings.NewReader(stored(t)))
	if !testing.Short() {
		testkit.Hostile(t, (*Dungeon).Model, d, WithoutTextures(), WithoutDecoration())
		testkit.Hostile(t, WriteTMX, io.Discard, d)
	}
}

func TestHostileNames(t *testing.T) {
	testkit.Hostile(t, Method.MarshalText, MethodCaves)
	testkit.Hostile(t, Role.MarshalText, RoleKey)
	testkit.Hostile(t, Direction.MarshalText, West)
	testkit.Hostile(t, (*Method).UnmarshalText, new(Method), []byte("BSP"))
	testkit.Hostile(t, (*Role).UnmarshalText, new(Role), []byte("key"))
	testkit.Hostile(t, (*Direction).UnmarshalText, new(Direction), []byte("west"))
}
