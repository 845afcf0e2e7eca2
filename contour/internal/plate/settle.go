package plate

import "context"

// A scratch holds the working arrays of the finest layer, which the coarser ones borrow.
type scratch struct{ ahead, force, pace []float32 }

// settle lets the layer slide toward its least energy for some rounds, by projected gradient
// descent with Nesterov's momentum.
func (l *layer) settle(ctx context.Context, s scratch, rounds int, progress func(samples int)) error {
	n := len(l.heights)
	ahead, force, pace := s.ahead[:n], s.force[:n], s.pace[:n]
	corners := [4]int{0, 1, l.cols, l.cols + 1}
	clear(pace)
	for _, p := range l.pins {
		for k, share := range p.shares {
			pace[int(p.sample)+corners[k]] += float32(p.grip * share)
		}
	}
	stiffest := 64 + float32(8*l.tension) + draw + float32(512*l.easing)
	for i, grip := range pace {
		pace[i] = 1 / (stiffest + grip)
	}
	copy(ahead, l.heights)
	for round := range rounds {
		clear(force)
		l.hold(ahead, force)
		if l.easing > 0 {
			l.ease(ahead, force)
		}
		momentum := float32(round) / float32(round+3)
		err := eachRow(ctx, l.workers, l.cols, l.rows, func(y int) {
			l.bend(ahead, force[y*l.cols:][:l.cols], y)
			l.slide(ahead, force, pace, y, momentum)
		})
		if err != nil {
			return err
		}
		ahead, force = force, ahead
		progress(n)
	}
	return nil
}

// hold adds the forces of the pins.
func (l *layer) hold(h, force []float32) {
	for k := range l.pins {
		p := &l.pins[k]
		i, j, s := int(p.sample), int(p.sample)+l.cols, &p.shares
		pull := p.grip * (float32(s[0]*h[i]) + float32(s[1]*h[i+1]) + (float32(s[2]*h[j]) + float32(s[3]*h[j+1])) - p.height)
		force[i] += float32(s[0] * pull)
		force[i+1] += float32(s[1] * pull)
		force[j] += float32(s[2] * pull)
		force[j+1] += float32(s[3] * pull)
	}
}

// slide moves a row against its forces, and replaces those by where the row is heading.
func (l *layer) slide(ahead, force, pace []float32, y int, momentum float32) {
	heights := l.heights[y*l.cols:][:l.cols]
	labels := l.labels[y*l.cols:][:len(heights)]
	ahead, force, pace = ahead[y*l.cols:][:len(heights)], force[y*l.cols:][:len(heights)], pace[y*l.cols:][:len(heights)]
	for x, was := range heights {
		r := &l.rules[labels[x]]
		h := ahead[x] - float32(pace[x]*(force[x]+float32(r.draw*(ahead[x]-r.aim))))
		if h < r.least {
			h = r.least
		} else if h > r.most {
			h = r.most
		}
		heights[x], force[x] = h, h+float32(momentum*(h-was))
	}
}

// bend adds the forces of bending and tension to those of row y.
func (l *layer) bend(h, force []float32, y int) {
	if y < 2 || y >= l.rows-2 || l.cols < 5 {
		for x := range force {
			force[x] += l.bendAtEdge(h, x, y)
		}
		return
	}
	for _, x := range [4]int{0, 1, l.cols - 2, l.cols - 1} {
		force[x] += l.bendAtEdge(h, x, y)
	}
	inner := force[2 : l.cols-2]
	row := func(dx, dy int) []float32 { return h[(y+dy)*l.cols+2+dx:][:len(inner)] }
	farNorth, farSouth, north, south, farEast := row(0, -2), row(0, 2), row(1, -1), row(1, 1), row(2, 0)
	i := y*l.cols + 2
	farWest, west, own, east := h[i-2], h[i-1], h[i], h[i+1]
	before, beside := h[i-1-l.cols]+h[i-1+l.cols], h[i-l.cols]+h[i+l.cols]
	ownWeight, nearWeight := 20+float32(4*l.tension), 8+l.tension
	for x := range inner {
		after := north[x] + south[x]
		diagonal := before + after
		inner[x] += float32(ownWeight*own) - float32(nearWeight*(west+east+beside)) + (diagonal + diagonal) + (farWest + farEast[x] + (farNorth[x] + farSouth[x]))
		farWest, west, own, east, before, beside = west, own, east, farEast[x], beside, after
	}
}

// bendAtEdge is bend for any one sample. It counts only the curvatures and slopes that lie
// wholly on the lattice, which leaves the plate's edge free.
func (l *layer) bendAtEdge(h []float32, x, y int) (force float32) {
	i := y*l.cols + x
	for _, axis := range [2][3]int{{x, l.cols, 1}, {y, l.rows, l.cols}} {
		at, n, step := axis[0], axis[1], axis[2]
		for d := -1; d <= 1; d++ {
			if j := i + d*step; at+d >= 1 && at+d < n-1 {
				force += float32(float32(3*d*d-2) * (h[j-step] - h[j] + (h[j+step] - h[j])))
			}
			if d != 0 && at+d >= 0 && at+d < n {
				force += float32(l.tension * (h[i] - h[i+d*step]))
			}
		}
	}
	for _, d := range [4][2]int{{-1, -1}, {1, -1}, {-1, 1}, {1, 1}} {
		if x+d[0] >= 0 && x+d[0] < l.cols && y+d[1] >= 0 && y+d[1] < l.rows {
			twist := h[i] - h[i+d[0]] - (h[i+d[1]*l.cols] - h[i+d[0]+d[1]*l.cols])
			force += twist + twist
		}
	}
	return force
}

// ease adds the forces that resist changes of curvature: the gradient of the squared
// differences between the Laplacians of neighbouring samples.
func (l *layer) ease(h, force []float32) {
	cols, curve, change := l.cols, l.curvature[:len(h)], l.curvature[len(h):]
	for y := 1; y < l.rows-1; y++ {
		laplacian(curve, h, cols, y)
		curve[y*cols], curve[(y+1)*cols-1] = curve[y*cols+1], curve[(y+1)*cols-2]
	}
	copy(curve[:cols], curve[cols:])
	copy(curve[(l.rows-1)*cols:], curve[(l.rows-2)*cols:])
	// Change has a blank row above and below, and stays zero along the layer's edges.
	for y := 1; y < l.rows-1; y++ {
		laplacian(change[cols:], curve, cols, y)
	}
	n := len(force)
	north, west, own, east, south := change[:n], change[cols-1:][:n], change[cols:][:n], change[cols+1:][:n], change[2*cols:][:n]
	for i := range force {
		force[i] -= float32(l.easing * (west[i] + east[i] + (north[i] + south[i]) - float32(4*own[i])))
	}
}

// laplacian sets row y of dst, but for its ends, to the Laplacian of src.
func laplacian(dst, src []float32, cols, y int) {
	i, n := y*cols+1, cols-2
	north, west, own, east, south := src[i-cols:][:n], src[i-1:][:n], src[i:][:n], src[i+1:][:n], src[i+cols:][:n]
	dst = dst[i:][:n]
	for x := range dst {
		dst[x] = west[x] + east[x] + (north[x] + south[x]) - float32(4*own[x])
	}
}
