package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

func fromFour(k *kernel) {
	k.begin("fromFour", "dst, a, b, c, d []float32, cols []uint32, row uint32, scale float32")
	dst, a, b, c, d, cols := base("dst"), base("a"), base("b"), base("c"), base("d"), base("cols")
	row, scale := k.scalar("row"), k.scalar("scale")
	k.cover(length("dst"), func() {
		sum := k.add(k.add(k.load(k.at(a)), k.at(b)), k.add(k.load(k.at(c)), k.at(d)))
		draw := k.apply(build.VCVTDQ2PS, k.scramble(k.xor(row, k.at(cols))))
		build.VMOVUPS(k.dot(sum, number(0.25), draw, scale), k.at(dst))
	})
}

// fromThree is for eight lanes only.
func fromThree(k *kernel) {
	const apexBit = 7
	k.begin("fromThree", "dst, a, b, c, d []float32, cols []uint32, row, swap uint32, scale float32")
	dst, cols := base("dst"), base("cols")
	parents := [4]reg.Register{base("a"), base("b"), base("c"), base("d")}
	row, swap, scale := k.scalar("row"), k.scalar("swap"), k.scalar("scale")
	k.cover(length("dst"), func() {
		var p [4]vector
		for i := range p {
			p[i] = k.load(k.at(parents[i]))
		}
		key := k.xor(row, k.at(cols))
		h := k.scramble(key)
		swapped, second := k.shiftLeft(k.and(key, swap), 31), k.shiftLeft(h, 31-apexBit)
		ends := k.pick(swapped, k.add(p[0], p[1]), k.add(p[2], p[3]))
		apex := k.pick(swapped, k.pick(second, p[2], p[3]), k.pick(second, p[0], p[1]))
		build.VMOVUPS(k.dot(k.add(ends, apex), number(1.0/3), k.apply(build.VCVTDQ2PS, h), scale), k.at(dst))
	})
}

func interleave(k *kernel) {
	k.begin("interleave", "dst, first, second []float32")
	out := operand.Mem{Base: base("dst"), Index: k.column, Scale: 8}
	first, second := base("first"), base("second")
	k.cover(length("first"), func() {
		low, high := k.zip(k.load(k.at(first)), k.load(k.at(second)))
		build.VMOVUPS(low, out)
		build.VMOVUPS(high, out.Offset(4*k.lanes))
	})
}

// zip returns the lanes of a and b in turn.
func (k *kernel) zip(a, b vector) (low, high vector) {
	if k.lanes == 16 {
		low = k.load(table("zipLow", func(lane uint32) uint32 { return lane/2 + lane%2*16 }))
		high = k.load(table("zipHigh", func(lane uint32) uint32 { return 8 + lane/2 + lane%2*16 }))
		build.VPERMI2PS(b, a, low)
		build.VPERMI2PS(b, a, high)
		return low, high
	}
	even, odd := k.apply(build.VUNPCKLPS, b, a), k.apply(build.VUNPCKHPS, b, a)
	low, high = k.vector(), k.vector()
	build.VPERM2F128(operand.U8(0x20), odd, even, low)
	build.VPERM2F128(operand.U8(0x31), odd, even, high)
	return low, high
}

// confine has no branch: below the knee the excess is zero, and so is what it adds.
func confine(k *kernel) {
	k.begin("confine", "row []float32, edge, room float32")
	row, edge, room := base("row"), k.scalar("edge"), k.scalar("room")
	k.loop(length("row"), func() {
		r := k.load(k.at(row))
		size := k.and(r, bits(signBit-1))
		within := k.apply(build.VMINPS, edge, size)
		excess := k.sub(size, within)
		bent := k.apply(build.VDIVPS, k.add(excess, room), k.mul(excess, room))
		build.VMOVUPS(k.xor(k.add(within, bent), k.xor(r, size)), k.at(row))
	})
}

// between works in float64, so it takes each vector of columns in two halves.
func between(k *kernel) {
	k.begin("between", "dst []float32, upper, lower []float64, t float64")
	dst, upper, lower := base("dst"), base("upper"), base("lower")
	t := k.apply(build.VBROADCASTSD, address("t"))
	k.loop(length("dst"), func() {
		for half := range 2 {
			wide := func(array reg.Register) vector {
				return k.load(operand.Mem{Base: array, Index: k.column, Scale: 8, Disp: 4 * k.lanes * half})
			}
			narrow, from := k.at(dst).Offset(2*k.lanes*half), wide(upper)
			rise := k.apply(build.VMULPD, t, k.apply(build.VSUBPD, from, wide(lower)))
			sum := k.apply(build.VADDPD, k.apply(build.VCVTPS2PD, narrow), k.apply(build.VADDPD, rise, from))
			if k.lanes == 16 {
				build.VCVTPD2PS(sum, sum.AsY())
				build.VMOVUPS(sum.AsY(), narrow)
			} else {
				build.VCVTPD2PSY(sum, sum.AsX())
				build.VMOVUPS(sum.AsX(), narrow)
			}
		}
	})
}
