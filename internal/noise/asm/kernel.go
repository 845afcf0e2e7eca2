package main

import (
	"fmt"
	"math"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

type (
	op     = operand.Op
	vector = reg.VecVirtual
)

const signBit = 1 << 31

// A kernel is one function at one width: a loop over whole vectors of columns.
type kernel struct {
	lanes  int
	suffix string
	column reg.GPVirtual
}

func (k *kernel) begin(name, params string) {
	build.TEXT(name+k.suffix, build.NOSPLIT, "func("+params+") int")
	build.Pragma("noescape")
	k.column = build.GP64()
}

// loop runs body on each whole vector of the first n columns, and returns how many columns that made.
func (k *kernel) loop(n reg.Register, body func()) { k.run(n, body, false) }

// cover is loop for a body that may be run twice on a column. If there is
// one whole vector, it does the leftover columns with an overlapping one.
func (k *kernel) cover(n reg.Register, body func()) { k.run(n, body, true) }

func (k *kernel) run(n reg.Register, body func(), overlap bool) {
	last := build.GP64()
	build.XORQ(k.column, k.column)
	build.MOVQ(n, last)
	build.SUBQ(operand.U8(k.lanes), last)
	build.JL(operand.LabelRef("done"))
	build.Label("next")
	body()
	build.ADDQ(operand.U8(k.lanes), k.column)
	build.CMPQ(k.column, last)
	build.JLE(operand.LabelRef("next"))
	if overlap {
		build.CMPQ(k.column, n)
		build.JE(operand.LabelRef("done"))
		build.MOVQ(last, k.column)
		build.JMP(operand.LabelRef("next"))
	}
	build.Label("done")
	build.VZEROUPPER()
	build.Store(k.column, build.ReturnIndex(0))
	build.RET()
}

func pointer(name string) reg.Register { return build.Load(build.Param(name), build.GP64()) }
func base(name string) reg.Register    { return build.Load(build.Param(name).Base(), build.GP64()) }
func length(name string) reg.Register  { return build.Load(build.Param(name).Len(), build.GP64()) }

// at addresses the current columns of an array of 32-bit values.
func (k *kernel) at(array reg.Register) operand.Mem {
	return operand.Mem{Base: array, Index: k.column, Scale: 4}
}

func (k *kernel) vector() vector {
	if k.lanes == 16 {
		return build.ZMM()
	}
	return build.YMM()
}

// apply returns the result of an instruction whose last operand is its destination.
func (k *kernel) apply(instruction func(...op), operands ...op) vector {
	result := k.vector()
	instruction(append(operands, result)...)
	return result
}

// In these, the second operand may be in memory.
func (k *kernel) add(a, b op) vector { return k.apply(build.VADDPS, b, a) }
func (k *kernel) sub(a, b op) vector { return k.apply(build.VSUBPS, b, a) }
func (k *kernel) mul(a, b op) vector { return k.apply(build.VMULPS, b, a) }
func (k *kernel) and(a, b op) vector { return k.apply(build.VANDPS, b, a) }
func (k *kernel) xor(a, b op) vector { return k.apply(build.VXORPS, b, a) }

func (k *kernel) dot(a, b, c, d op) vector { return k.add(k.mul(a, b), k.mul(c, d)) }
func (k *kernel) lerp(a, b, t op) vector   { return k.add(a, k.mul(k.sub(b, a), t)) }

func (k *kernel) shiftRight(a op, bits uint8) vector {
	return k.apply(build.VPSRLD, operand.U8(bits), a)
}

func (k *kernel) shiftLeft(a op, bits uint8) vector {
	return k.apply(build.VPSLLD, operand.U8(bits), a)
}

// pick returns b in the lanes where the sign bit of which is set, and else a. It is for eight lanes only.
func (k *kernel) pick(which, a, b vector) vector {
	picked := k.vector()
	build.VBLENDVPS(which, b, a, picked)
	return picked
}

func (k *kernel) load(from op) vector   { return k.apply(build.VMOVUPS, from) }
func (k *kernel) spread(from op) vector { return k.apply(build.VBROADCASTSS, from) }

func address(name string) operand.Mem {
	param, err := build.Param(name).Resolve()
	if err != nil {
		panic(err)
	}
	return param.Addr
}

// scalar returns a 32-bit parameter in every lane.
func (k *kernel) scalar(name string) vector { return k.spread(address(name)) }

// elements returns each of the n values of an array parameter in every lane.
func (k *kernel) elements(name string, n int) []vector {
	array, spread := pointer(name), make([]vector, n)
	for i := range spread {
		spread[i] = k.spread(operand.Mem{Base: array, Disp: 4 * i})
	}
	return spread
}

// tables holds the data that has been written, by name.
var tables = map[string]operand.Mem{}

// table returns read-only memory that holds value(lane) for 16 lanes.
func table(name string, value func(lane uint32) uint32) operand.Mem {
	if _, ok := tables[name]; !ok {
		tables[name] = build.GLOBL(name, build.RODATA|build.NOPTR)
		for lane := uint32(0); lane < 16; lane += 2 {
			build.DATA(4*int(lane), operand.U64(uint64(value(lane+1))<<32|uint64(value(lane))))
		}
	}
	return tables[name]
}

// bits returns a constant in every lane. It stays in memory, as AVX2 has few registers.
func bits(value uint32) operand.Mem {
	return table(fmt.Sprintf("all%08x", value), func(uint32) uint32 { return value })
}

func number(value float32) operand.Mem { return bits(math.Float32bits(value)) }

// scramble is noise.Scramble.
func (k *kernel) scramble(key op) vector {
	h := k.apply(build.VPMULLD, bits(0x9e3779b1), key)
	return k.apply(build.VPMULLD, bits(0x85ebca6b), k.xor(h, k.shiftRight(h, 15)))
}
