package erosion

import (
	"math"
	"math/bits"
)

// A frontier is a queue of samples, lowest first. Each entry packs a height and a sample into
// one word, which breaks ties by position. Entries far above the water wait unsorted on
// shelves, so the heap that holds the rest stays small enough for the processor's cache.
type frontier struct {
	size    int
	heap    []uint64
	shelves [][]uint64 // by height; those before next have been emptied into the heap
	next    int

	lowest, scale float32 // from a height to its shelf
}

// newFrontier returns an empty queue for heights among the given ones.
func newFrontier(heights []float32) *frontier {
	const samplesToAShelf = 256
	lowest, highest := heights[0], heights[0]
	for _, h := range heights {
		lowest, highest = lower(lowest, h), higher(highest, h)
	}
	n := len(heights) / samplesToAShelf
	return &frontier{shelves: make([][]uint64, n+2), lowest: lowest, scale: float32(n) / higher(highest-lowest, 1e-20)}
}

func (f *frontier) push(height float32, sample int32) {
	bits := math.Float32bits(height + 0)
	bits ^= uint32(int32(bits)>>31) | 1<<31 // now ordered as unsigned numbers
	entry := uint64(bits)<<32 | uint64(sample)
	f.size++
	if shelf := int((height - f.lowest) * f.scale); shelf >= f.next {
		f.shelves[shelf] = append(f.shelves[shelf], entry)
		return
	}
	f.heap = append(f.heap, entry)
	rise(f.heap, len(f.heap)-1, entry)
}

// rise puts an entry at place i of a binary heap, or as far above it as it belongs.
func rise(heap []uint64, i int, entry uint64) {
	for ; i > 0 && heap[(i-1)/2] > entry; i = (i - 1) / 2 {
		heap[i] = heap[(i-1)/2]
	}
	heap[i] = entry
}

func (f *frontier) pop() int32 {
	for ; len(f.heap) == 0; f.next++ {
		f.heap, f.shelves[f.next] = append(f.heap, f.shelves[f.next]...), nil
		for i, entry := range f.heap {
			rise(f.heap, i, entry)
		}
	}
	heap, last := f.heap, len(f.heap)-1
	lowest, i := heap[0], 0
	for child := 1; child < last; child = 2*i + 1 {
		_, right := bits.Sub64(heap[child+1], heap[child], 0)
		child += int(right)
		heap[i], i = heap[child], child
	}
	rise(heap, i, heap[last])
	f.heap, f.size = heap[:last], f.size-1
	return int32(uint32(lowest))
}
