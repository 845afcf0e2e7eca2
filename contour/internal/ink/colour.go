package ink

import "math"

// The colours of inks are told apart by the direction in which they take the ground, which is
// the same however faintly they are printed. These are cosines of angles between directions.
const (
	sameInk   = 0.975 // 13°: one ink, as a scan or a JPEG varies it
	withinInk = 0.92  // 23°: still that ink, unless black is nearer
)

const (
	hues = 24 // classes of colour; class number hues is grey
	// brownFavour is how many times commoner than brown another ink must be to be taken for
	// the contours, which nearly every printed map has in brown.
	brownFavour = 3
	// fewRivals is the share of strokes in other colours up to which a page has one ink.
	fewRivals = 0.06
)

func cosine(a, b rgb) float64 {
	return float64(a.dot(b)) / math.Sqrt(float64(float64(a.dot(a))*float64(b.dot(b)))+1)
}

// A dab is a pixel in the middle of a stroke.
type dab struct {
	colour, ground rgb
	hue            int
}

// hueOf classes the light that gets through an ink.
func hueOf(colour, ground rgb) int {
	var t rgb
	for k := range t {
		t[k] = min(255*colour[k]/max(ground[k], 1), 255)
	}
	hi, lo := max(t[0], t[1], t[2]), min(t[0], t[1], t[2])
	if 10*(hi-lo) <= 3*(255-lo) {
		return hues
	}
	sixths := 4*(hi-lo) + t[0] - t[1]
	switch hi {
	case t[0]:
		sixths = 6*(hi-lo) + t[1] - t[2]
	case t[1]:
		sixths = 2*(hi-lo) + t[2] - t[0]
	}
	return sixths * hues / (6 * (hi - lo)) % hues
}

// dabs samples the middles of the strokes that are at least as strong as least.
func (p *page) dabs(ground []pixel, plate *Plate, least int) []dab {
	var found []dab
	for y := 0; y < p.rows; y += len(p.pixels)>>19 + 1 {
		for x := range p.cols {
			if i := plate.Index(x, y); int(plate.Strength[i]) >= least && plate.crest(i) {
				c, g := p.pixels[y*p.cols+x].rgb(), ground[y*p.cols+x].rgb()
				found = append(found, dab{c, g, hueOf(c, g)})
			}
		}
	}
	return found
}

// contourInk returns the colour of the contours, if there are other inks to tell it from.
func contourInk(dabs []dab) (colour rgb, rivalled bool) {
	near := func(hue, centre int) bool {
		if hue == hues || centre == hues {
			return hue == centre
		}
		return (hue-centre+hues+1)%hues <= 2
	}
	var counts [hues + 1]int
	for _, d := range dabs {
		counts[d.hue]++
	}
	best, most := hues, 0
	for centre := range counts {
		n := 0
		for hue, count := range counts {
			if near(hue, centre) {
				n += count
			}
		}
		if centre == 1 || centre == 2 {
			n *= brownFavour
		}
		if n > most {
			best, most = centre, n
		}
	}
	var channels [3]histogram
	for _, d := range dabs {
		if near(d.hue, best) {
			for k, v := range d.colour {
				channels[k][v]++
			}
		}
	}
	for k := range colour {
		colour[k] = channels[k].quantile(0, 0.4)
	}
	rivals := 0
	for _, d := range dabs {
		if cosine(d.ground.sub(d.colour), d.ground.sub(colour)) < sameInk {
			rivals++
		}
	}
	return colour, float64(rivals) > fewRivals*float64(len(dabs))
}

// share returns how much of an ink lies on a pixel, with 200 for the ink itself,
// and 0 if some other ink explains the pixel better.
func share(ink rgb, p, ground pixel) uint8 {
	if p == ground {
		return 0
	}
	g := ground.rgb()
	got, full := g.sub(p.rgb()), g.sub(ink)
	match := cosine(got, full)
	if match < withinInk || cosine(full, g) < sameInk+0.01 && cosine(got, g) > match {
		return 0
	}
	return uint8(min(200*got.dot(full)/full.dot(full), 255))
}

// darkness returns how much of the ground's light a pixel lacks, from 0 to 255.
func darkness(p, ground pixel) uint8 {
	const dimmest = 48 // a darker ground would only magnify noise
	if p == ground {
		return 0
	}
	return uint8(255 * (ground.brightness() - p.brightness()) / max(ground.brightness(), dimmest))
}
