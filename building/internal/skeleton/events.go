package skeleton

// An event is a time at which a vertex may meet the next vertex or, if it splits, an edge.
type event struct {
	time           float64
	vertex, target int32
	splits         bool
}

// events is a binary heap with the earliest first. Unlike container/heap, it does not allocate for each event.
type events []event

func (h *events) push(e event) {
	*h = append(*h, e)
	heap, i := *h, len(*h)-1
	for ; i > 0 && e.time < heap[(i-1)/2].time; i = (i - 1) / 2 {
		heap[i] = heap[(i-1)/2]
	}
	heap[i] = e
}

func (h *events) pop() event {
	heap, last := *h, len(*h)-1
	first, i := heap[0], 0
	for child := 1; child < last; i, child = child, 2*child+1 {
		if child+1 < last && heap[child+1].time < heap[child].time {
			child++
		}
		if heap[last].time <= heap[child].time {
			break
		}
		heap[i] = heap[child]
	}
	heap[i], *h = heap[last], heap[:last]
	return first
}
