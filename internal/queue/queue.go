// Package queue holds a priority queue that, unlike container/heap, boxes nothing.
package queue

// A Min hands back its values from the lowest priority up. The order of equal
// priorities depends only on the order of calls. The zero Min is empty.
type Min[T any] struct{ heap []entry[T] }

type entry[T any] struct {
	priority float64
	value    T
}

// Len returns how many values wait.
func (q *Min[T]) Len() int { return len(q.heap) }

// Push adds a value.
func (q *Min[T]) Push(value T, priority float64) {
	q.heap = append(q.heap, entry[T]{})
	q.rise(len(q.heap)-1, entry[T]{priority, value})
}

// Pop removes and returns a value of the lowest priority. The queue must not be empty.
func (q *Min[T]) Pop() (value T, priority float64) {
	h, last := q.heap, len(q.heap)-1
	top, hole := h[0], 0
	for child := 1; child < last; child = 2*hole + 1 {
		if h[child+1].priority < h[child].priority {
			child++
		}
		h[hole], hole = h[child], child
	}
	q.rise(hole, h[last])
	q.heap = h[:last]
	return top.value, top.priority
}

// rise puts e at or above the hole.
func (q *Min[T]) rise(hole int, e entry[T]) {
	for hole > 0 && e.priority < q.heap[(hole-1)/2].priority {
		q.heap[hole], hole = q.heap[(hole-1)/2], (hole-1)/2
	}
	q.heap[hole] = e
}
