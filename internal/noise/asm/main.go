// Command asm writes the vector kernels of package noise. Run it with go generate there.
//
// Each kernel is described once, for any width, and repeats the operations of its
// portable loop in the same order. None uses a fused multiply-add.
package main

import "github.com/mmcloughlin/avo/build"

func main() {
	build.ConstraintExpr("!purego")
	for _, describe := range []func(*kernel){
		perlinEdge, simplexEdge, perlin, simplex, cellular,
		fromFour, interleave, confine, between,
	} {
		describe(&kernel{lanes: 8, suffix: "AVX2"})
		describe(&kernel{lanes: 16, suffix: "AVX512"})
	}
	for _, describe := range []func(*kernel){fromThree, locate, perlinPoints, simplexPoints, cellularPoints} {
		describe(&kernel{lanes: 8, suffix: "AVX2"})
	}
	build.Generate()
}
