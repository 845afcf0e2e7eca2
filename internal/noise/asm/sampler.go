package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
)

// These kernels are for eight lanes only.

const pointParams = "dst []float32, x, y *uint32, compass *[2][16]float32, mask uint32, weight float32"

// locate works in 64 bits, so it takes each vector of columns in two halves. Its salt makes up
// for hashing the bits of cell + magic instead of the cell's number.
func locate(k *kernel) {
	k.begin("locate", "c, extra *uint32, xs []float64, frequency, phase, shift, magic float64, stride, salt uint64")
	c, extra, xs := pointer("c"), pointer("extra"), base("xs")
	wide := func(name string) vector { return k.apply(build.VBROADCASTSD, address(name)) }
	frequency, phase, shift, magic, stride, salt := wide("frequency"), wide("phase"), wide("shift"), wide("magic"), wide("stride"), wide("salt")
	upperHalf := func(v vector) vector { return k.apply(build.VPSRLQ, operand.U8(32), v) }
	upperStride := upperHalf(stride)
	// narrow gathers the lower or the upper 32 bits of each number in two halves.
	const lower, upper = 0x88, 0xdd
	narrow := func(which uint8, first, second vector) vector {
		mixed, inOrder := k.vector(), k.vector()
		build.VSHUFPS(operand.U8(which), second, first, mixed)
		build.VPERMPD(operand.U8(0xd8), mixed, inOrder)
		return inOrder
	}
	k.cover(length("xs"), func() {
		var cells, hashes [2]vector
		for half := range 2 {
			x := operand.Mem{Base: xs, Index: k.column, Scale: 8, Disp: 32 * half}
			u, floor := k.apply(build.VADDPD, shift, k.apply(build.VADDPD, phase, k.apply(build.VMULPD, x, frequency))), k.vector()
			const down = 9 // and without raising an exception
			build.VROUNDPD(operand.U8(down), u, floor)
			place := k.apply(build.VSUBPD, floor, u)
			build.VCVTPD2PSY(place, place.AsX())
			build.VMOVUPS(place.AsX(), k.field(c, places).Offset(16*half))
			cell := k.apply(build.VADDPD, magic, floor)
			cross := k.apply(build.VPADDQ, k.apply(build.VPMULUDQ, upperStride, cell), k.apply(build.VPMULUDQ, stride, upperHalf(cell)))
			product := k.apply(build.VPADDQ, k.apply(build.VPMULUDQ, stride, cell), k.apply(build.VPSLLQ, operand.U8(32), cross))
			cells[half], hashes[half] = cell, k.apply(build.VPADDQ, salt, product)
		}
		beside := func(step func(...op)) vector {
			return narrow(upper, k.apply(step, stride, hashes[0]), k.apply(step, stride, hashes[1]))
		}
		build.VMOVUPS(narrow(upper, hashes[0], hashes[1]), k.field(c, leftKeys))
		build.VMOVUPS(beside(build.VPADDQ), k.field(c, rightKeys))
		build.VMOVUPS(beside(build.VPSUBQ), k.field(extra, leftKeys))
		build.VMOVUPS(k.shiftLeft(narrow(lower, cells[0], cells[1]), 31), k.field(extra, rightKeys))
	})
}

func perlinPoints(k *kernel) {
	k.begin("perlinPoints", pointParams)
	x, y, gradient, accumulate := pointer("x"), pointer("y"), k.compass(), k.accumulator()
	k.loop(length("dst"), func() {
		fx, fy := k.load(k.field(x, places)), k.load(k.field(y, places))
		eased := k.fade(fx)
		edge := func(keys int, weight, dy vector) vector {
			row := k.load(k.field(y, keys))
			x0, y0 := gradient(k.xor(row, k.field(x, leftKeys)))
			x1, y1 := gradient(k.xor(row, k.field(x, rightKeys)))
			value := k.lerp(k.mul(x0, fx), k.mul(x1, k.sub(fx, number(1))), eased)
			return k.dot(value, weight, k.lerp(y0, y1, eased), k.mul(weight, dy))
		}
		lower := k.mul(k.fade(fy), number(perlinScale))
		above := edge(leftKeys, k.sub(k.load(number(perlinScale)), lower), fy)
		accumulate(k.add(above, edge(rightKeys, lower, k.sub(fy, number(1)))))
	})
}

// simplexPoints adds the even row of corners to the odd one, whichever of them is the upper.
func simplexPoints(k *kernel) {
	k.begin("simplexPoints", pointParams)
	x, y, gradient, accumulate := pointer("x"), pointer("y"), k.compass(), k.accumulator()
	row := func(parity int) vector {
		f, odd := k.load(k.field(y, places)), k.load(k.field(y, oddCells))
		keys, distances := [2]vector{k.load(k.field(y, leftKeys)), k.load(k.field(y, rightKeys))}, [2]vector{f, k.sub(f, number(1))}
		key, d := k.pick(odd, keys[parity], keys[1-parity]), k.mul(k.pick(odd, distances[parity], distances[1-parity]), number(rowHeight))
		room, dy := k.sub(k.load(number(reach)), k.mul(d, d)), k.mul(d, number(simplexScale))
		first := parity * (places + 1) // array of this row's columns
		corner := func(keys int, dx vector) vector {
			gx, gy := gradient(k.xor(key, k.field(x, first+keys)))
			t := k.apply(build.VMAXPS, number(0), k.sub(room, k.mul(dx, dx)))
			t = k.mul(t, t)
			return k.mul(k.mul(t, t), k.dot(gx, k.mul(dx, number(simplexScale)), gy, dy))
		}
		dx := k.load(k.field(x, first+places))
		return k.add(corner(leftKeys, dx), corner(rightKeys, k.sub(dx, number(1))))
	}
	k.loop(length("dst"), func() { accumulate(k.add(row(0), row(1))) })
}

func cellularPoints(k *kernel) {
	k.begin("cellularPoints", "dst []float32, x, y *uint32, mask uint32, weight float32")
	x, y, accumulate := pointer("x"), pointer("y"), k.accumulator()
	around := []int{keysBefore, leftKeys, rightKeys}
	k.loop(length("dst"), func() {
		nearest := k.load(number(1))
		var dy [3]vector
		for j := range dy {
			dy[j] = k.sub(k.load(number(float32(j-1))), k.field(y, places))
		}
		for i, columnKeys := range around {
			column, dx := k.load(k.field(x, columnKeys)), k.sub(k.load(number(float32(i-1))), k.field(x, places))
			for j, rowKeys := range around {
				nearest = k.apply(build.VMINPS, nearest, k.toSite(k.xor(column, k.field(y, rowKeys)), dx, dy[j]))
			}
		}
		accumulate(k.fromSquared(nearest))
	})
}
