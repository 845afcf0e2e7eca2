package main

import (
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/worldsmith-go/worldsmith/examples/internal/cli"

	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

func TestEveryDoorIsReachedAndAllStandsOnDryGround(t *testing.T) {
	sizes := []float64{smallest}
	if os.Getenv("WORLDSMITH_SOAK") != "" {
		sizes = append(make([]float64, 20), smallest, smallest, smallest, smallest, 2000, largest)
		sizes = append(sizes, make([]float64, 74)...) // seed 36 has a bridge on a slope, and 93 a bank by the garden
	} else if testing.Short() {
		t.Skip("a whole world is slow under the race detector")
	}
	for i, size := range sizes {
		t.Run(fmt.Sprint("seed ", i+1), func(t *testing.T) {
			if size == 0 {
				size = usual
			}
			w, err := newWorld(t.Context(), &cli.Job{Seed: uint64(i + 1)}, size)
			if err != nil {
				t.Fatal(err)
			}
			if len(w.houses) < int(size/150) || len(w.woods.Children) < 300 || len(w.drainage.Rivers) == 0 {
				t.Errorf("only %d houses, %d plants and %d rivers", len(w.houses), len(w.woods.Children), len(w.drainage.Rivers))
			}
			checkWalks(t, w)
			checkFootings(t, w)
		})
	}
}

// checkWalks walks the scene's own triangles from the square to every entrance, keeping to the paving.
func checkWalks(t *testing.T, w *world) {
	allowed, err := polygon.UnionAll([]polygon.Set{w.paved, w.cave.plot(forecourt-2, tunnelLength+5), w.garden.plot(forecourt-2, 6)})
	if err != nil {
		t.Fatal(err)
	}
	start := w.square.at.Add(polygon.Point{X: squareRadius / 2})
	wk, err := newWalker(w.scene, allowed)
	if err != nil {
		t.Fatal(err)
	}
	reached := wk.walk(mesh.Lift(start, heightAt(w.ground, start)))

	var goals []mesh.Vec3
	for node, placement := range w.scene.All() {
		if node.Extras["kind"] == "entrance" {
			goals = append(goals, placement.Apply(mesh.Vec3{}))
		}
	}
	if len(goals) < len(w.houses)+2 {
		t.Errorf("%d entrances for %d houses, a garden and a dungeon", len(goals), len(w.houses))
	}
	for i, goal := range append(goals, w.garden.placement().Apply(mesh.Vec3{0, 0, -forecourt - 2.5})) { // through the gate
		if foot, ok := reached[wk.stepAt(goal.Plan())]; !ok || math.Abs(foot-goal[1]) > climb {
			t.Errorf("entrance %d at %.1f is not reached (%v, at height %.2f)", i, goal, ok, foot)
		}
	}
}

func checkFootings(t *testing.T, w *world) {
	ground, errGround := mesh.NewGround(w.scene.Find("terrain").Mesh)
	water, errWater := mesh.NewGround(w.scene.Find("water").Mesh)
	if errGround != nil || errWater != nil {
		t.Fatal(errGround, errWater)
	}
	stands := func(what string, area polygon.Set, lowest, highest float64) {
		box := area.Bounds()
		for y := box.Min.Y; y < box.Max.Y; y += 0.5 {
			for x := box.Min.X; x < box.Max.X; x += 0.5 {
				h, wet := ground.HeightAt(x, y), water.HeightAt(x, y)
				if area.Contains(polygon.Point{X: x, Y: y}) && !(h >= lowest && h <= highest && h > wet) {
					t.Errorf("%s at %.1f, %.1f: ground %.2f, want %.2f to %.2f; water %.2f", what, x, y, h, lowest, highest, wet)
					return
				}
			}
		}
	}
	built := w.paved
	for _, h := range w.houses {
		stands("a house", polygon.Set{h.outline}, h.plan.Base, h.plan.Floors[0].Level)
		built = append(built, h.outline)
	}
	garden := w.scene.Find("garden")
	stands("the garden", w.garden.plot(forecourt, gardenSide), garden.Bounds().Min[1], garden.Placement[13])
	stands("the dungeon's cover", w.dungeonPlot, w.cave.level+levelHeight, math.Inf(1))
	for _, plant := range w.woods.Children {
		foot := plant.Placement.Apply(mesh.Vec3{})
		if h := heightAt(ground, foot.Plan()); !(foot[1] <= h && foot[1] > h-0.7) || heightAt(water, foot.Plan()) > h || built.Contains(foot.Plan()) {
			t.Errorf("a plant at %.2f: ground %.2f, water %.2f", foot, h, heightAt(water, foot.Plan()))
		}
	}
}

func TestASizeOutOfRangeIsRefusedAndWritesNothing(t *testing.T) {
	for _, size := range []string{"0", "NaN", "799", "1e9"} {
		out := filepath.Join(t.TempDir(), "out")
		var said strings.Builder
		code := program.Run(t.Context(), []string{"-size", size, "-out", out}, io.Discard, &said)
		if _, err := os.Stat(out); code == 0 || err == nil || !strings.Contains(said.String(), "from 800 to 3000") {
			t.Errorf("-size %s: exit %d, said %q", size, code, &said)
		}
	}
}

func BenchmarkWorld(b *testing.B) {
	for b.Loop() {
		if program.Run(b.Context(), []string{"-out", b.TempDir()}, io.Discard, os.Stderr) != 0 {
			b.FailNow()
		}
	}
}
