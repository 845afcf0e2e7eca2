package main

import (
	"math"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// These repeat constants of package noise, whose tests fail if they differ.
const (
	maxCols      = 33 * 16
	simplexScale = 0.9999 * 16
	perlinScale  = 0.9999 * math.Sqrt2
	rowHeight    = 0.8660254037844386
	reach        = 0.75
)

// The arrays of noise.columns, and those of a pair's second as axis.locate fills it.
const (
	leftKeys = iota
	rightKeys
	places
	keysBefore
	oddCells
)

const (
	edgeParams = "e *float32, n int, c *uint32, key uint32, compass *[2][16]float32"
	rowParams  = "dst []float32, upper, lower *float32, w *[4]float32, mask uint32, weight float32"
)

// field addresses the current columns of one array among several in a row.
func (k *kernel) field(arrays reg.Register, i int) operand.Mem {
	return k.at(arrays).Offset(4 * maxCols * i)
}

// gradients returns a function that looks up the gradients for an array of column keys.
func (k *kernel) gradients() func(keys op) (x, y vector) {
	row, gradient := k.scalar("key"), k.compass()
	return func(keys op) (x, y vector) { return gradient(k.xor(row, keys)) }
}

// compass returns noise.gradient.
func (k *kernel) compass() func(key op) (x, y vector) {
	compass := operand.Mem{Base: pointer("compass")}
	xs, ys := k.load(compass), k.load(compass.Offset(16*4))
	return func(key op) (x, y vector) {
		h := k.scramble(key)
		index := k.shiftRight(h, 28)
		x, y = k.apply(build.VPERMPS, xs, index), k.apply(build.VPERMPS, ys, index)
		if k.lanes == 16 {
			return x, y
		}
		sign := k.and(h, bits(signBit))
		return k.xor(x, sign), k.xor(y, sign)
	}
}

// fade is noise.fade.
func (k *kernel) fade(f vector) vector {
	return k.mul(k.mul(k.mul(f, f), f), k.add(k.mul(f, k.sub(k.mul(f, number(6)), number(15))), number(10)))
}

// toSite returns the squared distance to noise.site, in a cell that begins dx and dy away.
func (k *kernel) toSite(key, dx, dy op) vector {
	coordinate := func(tenBits vector) vector {
		return k.mul(k.apply(build.VCVTDQ2PS, tenBits), number(1.0/1024))
	}
	h := k.scramble(key)
	h = k.xor(h, k.shiftRight(h, 16))
	x := k.add(coordinate(k.shiftRight(h, 22)), dx)
	y := k.add(coordinate(k.and(k.shiftRight(h, 12), bits(1023))), dy)
	return k.dot(x, x, y, y)
}

// fromSquared is noise.fromSquared.
func (k *kernel) fromSquared(squared vector) vector {
	distance := k.apply(build.VSQRTPS, squared)
	return k.sub(k.add(distance, distance), number(1))
}

// accumulator returns a function that weighs a value and adds it to dst.
func (k *kernel) accumulator() func(value vector) {
	dst, mask, weight := base("dst"), k.scalar("mask"), k.scalar("weight")
	return func(value vector) {
		build.VMOVUPS(k.add(k.mul(k.and(value, mask), weight), k.at(dst)), k.at(dst))
	}
}

func perlinEdge(k *kernel) {
	k.begin("perlinEdge", edgeParams)
	e, c, gradient := pointer("e"), pointer("c"), k.gradients()
	k.loop(pointer("n"), func() {
		f := k.load(k.field(c, places))
		u := k.fade(f)
		x0, y0 := gradient(k.field(c, leftKeys))
		x1, y1 := gradient(k.field(c, rightKeys))
		build.VMOVUPS(k.lerp(k.mul(x0, f), k.mul(x1, k.sub(f, number(1))), u), k.field(e, 0))
		build.VMOVUPS(k.lerp(y0, y1, u), k.field(e, 1))
	})
}

func perlin(k *kernel) {
	k.begin("perlin", rowParams)
	upper, lower, w, accumulate := pointer("upper"), pointer("lower"), k.elements("w", 4), k.accumulator()
	k.loop(length("dst"), func() {
		accumulate(k.add(
			k.dot(w[0], k.field(upper, 0), w[1], k.field(upper, 1)),
			k.dot(w[2], k.field(lower, 0), w[3], k.field(lower, 1))))
	})
}

func simplexEdge(k *kernel) {
	k.begin("simplexEdge", edgeParams)
	e, c, gradient := pointer("e"), pointer("c"), k.gradients()
	corner := func(first, keys int, dx vector) {
		x, y := gradient(k.field(c, keys))
		build.VMOVUPS(k.mul(dx, dx), k.field(e, first))
		build.VMOVUPS(k.mul(x, k.mul(dx, number(simplexScale))), k.field(e, first+1))
		build.VMOVUPS(y, k.field(e, first+2))
	}
	k.loop(pointer("n"), func() {
		f := k.load(k.field(c, places))
		corner(0, leftKeys, f)
		corner(3, rightKeys, k.sub(f, number(1)))
	})
}

func simplex(k *kernel) {
	k.begin("simplex", rowParams)
	upper, lower, w, accumulate := pointer("upper"), pointer("lower"), k.elements("w", 4), k.accumulator()
	zero := k.load(number(0))
	corner := func(e reg.Register, first int, room, dy vector) vector {
		t := k.apply(build.VMAXPS, zero, k.sub(room, k.field(e, first)))
		t = k.mul(t, t)
		return k.mul(k.mul(t, t), k.add(k.mul(dy, k.field(e, first+2)), k.field(e, first+1)))
	}
	k.loop(length("dst"), func() {
		accumulate(k.add(
			k.add(corner(upper, 0, w[0], w[1]), corner(upper, 3, w[0], w[1])),
			k.add(corner(lower, 0, w[2], w[3]), corner(lower, 3, w[2], w[3]))))
	})
}

func cellular(k *kernel) {
	k.begin("cellular", "dst []float32, c *uint32, rows *[3]uint32, dy *[3]float32, mask uint32, weight float32")
	c, rows, dy, accumulate := pointer("c"), k.elements("rows", 3), k.elements("dy", 3), k.accumulator()
	k.loop(length("dst"), func() {
		nearest := k.load(number(1))
		for i, keys := range []int{keysBefore, leftKeys, rightKeys} {
			dx := k.sub(k.load(number(float32(i-1))), k.field(c, places))
			for j := range rows {
				nearest = k.apply(build.VMINPS, nearest, k.toSite(k.xor(rows[j], k.field(c, keys)), dx, dy[j]))
			}
		}
		accumulate(k.fromSquared(nearest))
	})
}
