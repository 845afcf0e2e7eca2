package footprint

import (
	"cmp"
	"slices"
	"strings"

	"github.com/worldsmith-go/worldsmith/building"
	"github.com/worldsmith-go/worldsmith/internal/random"
)

// Areas in m², from which a building of no stated type is taken for the next thing up.
const (
	smallestHouse = 35
	smallestBlock = 260
	smallestWorks = 1800
)

// deepestFlats is the depth, in metres, beyond which too much of a floor has no daylight for flats.
const deepestFlats = 15

// largestHouse is the most m², on all its floors, that is taken for one household's.
const largestHouse = 420

// neighbourhoodReach is how far, in metres, a building looks for others to take after.
const neighbourhoodReach = 60

// buildingTypes gives the use and the usual levels of the values of the building tag.
var buildingTypes = []struct {
	use    building.Use
	levels int
	names  string
}{
	{building.House, 2, "house detached semidetached_house terrace farm villa"},
	{building.House, 1, "bungalow cabin static_caravan houseboat"},
	{building.Flats, 4, "apartments dormitory hotel"},
	{building.Offices, 3, "office commercial civic government public school university college hospital"},
	{building.Offices, 2, "kindergarten fire_station train_station"},
	{building.OpenHall, 1, "garage garages carport shed hut roof kiosk service toilets barn stable cowshed farm_auxiliary greenhouse " +
		"industrial warehouse hangar parking retail supermarket sports_hall stadium transportation ruins " +
		"church chapel cathedral mosque synagogue temple"},
}

var placesOfWorship = strings.Fields("church chapel cathedral mosque synagogue temple")

var buildingTypeAt = func() map[string]int {
	at := map[string]int{}
	for i, t := range buildingTypes {
		for name := range strings.FieldsSeq(t.names) {
			at[name] = i
		}
	}
	return at
}()

// guess fills in the use, the levels and the roof. nearby holds the levels of the
// mapped buildings about it, and whole is the building if f is a part, else f.
func (f *Footprint) guess(whole *Footprint, nearby []float64) {
	area, kind := whole.Outline.Area(), cmp.Or(value(f.Tags, "building:use"), value(whole.Tags, "building"))
	i, typed := buildingTypeAt[kind]
	luck := random.Seed(0).Named(whole.ID) // a guess is a fact about the map, the same for every seed
	if f.Levels == 0 {
		switch {
		case typed && buildingTypes[i].levels < 3:
			f.Levels = buildingTypes[i].levels
		case area < smallestHouse && !typed:
			f.Levels = 1
		case len(nearby) > 2:
			f.Levels = min(int(median(nearby)), 1+int(area/smallestHouse))
		case typed:
			f.Levels = buildingTypes[i].levels
		case area < smallestBlock && len(f.PartyWalls) < 2:
			f.Levels = 2
		default:
			f.Levels = 3 + int(luck.Index(0)%2)
		}
		f.Levels += f.MinLevel
	}
	if f.Use = buildingTypes[i].use; !typed {
		f.Use = useBySize(area, 2*area/whole.Outline.Perimeter(), f.Levels, kind == "residential")
	}
	if f.Levels > 1 && (kind == "retail" || affirmed(whole.Tags, "shop")) {
		f.Use = building.ShopAndFlats
	}
	if f.Worship = slices.Contains(placesOfWorship, kind); mappedRoof(f.Tags) == "" {
		f.guessRoof(f == whole, luck.Index(1))
	}
}

// useBySize guesses from the area, and from the depth of a typical wing.
func useBySize(area, depth float64, levels int, lived bool) building.Use {
	switch {
	case area < smallestHouse && levels == 1 && !lived, area >= smallestWorks && levels == 1:
		return building.OpenHall
	case area < smallestBlock && levels <= 3 && (levels < 2 || area*float64(levels) < largestHouse):
		return building.House
	case area < smallestWorks && depth < deepestFlats || lived:
		return building.Flats
	}
	return building.Offices
}

// guessRoof pitches the roofs of churches and of low dwellings. Parts and tall buildings stay flat.
func (f *Footprint) guessRoof(whole bool, luck random.Seed) {
	const (
		mostLevels  = 4
		largestArea = 900 // m²
	)
	dwelling := f.Use == building.House || f.Use == building.Flats || f.Use == building.ShopAndFlats
	low := f.Levels <= mostLevels && f.Outline.Area() < largestArea && (f.Height == 0 || f.Use == building.House)
	switch {
	case !whole || !f.Worship && (!dwelling || !low):
		return
	case f.Worship || len(f.PartyWalls) > 0 && len(f.Outline.Outer) < 7 || luck%3 == 0 && len(f.Outline.Outer) == 4:
		f.Roof.Shape = building.GabledRoof
	default:
		f.Roof.Shape = building.HippedRoof
	}
	f.Roof.Overhang = usualEaves
}
