#!/usr/bin/env bash
# Remakes the manual's pictures: all of them, or the groups that are named.
# Needs ImageMagick, rsvg-convert and Chromium. The pictures of real places are remade
# only if WORLDSMITH_DATA holds their files.
set -euo pipefail
cd "$(dirname "$0")/.."
export CGO_ENABLED=0
data=${WORLDSMITH_DATA:-../shared/data}

render() { go run ./internal/cmd/render "$@"; }

world() {
	go run ./examples/world -seed 3 -out "$t"
	render "$t/world.glb" "$t/view.png" --eye -190,55,425 --at -95,14,230 --size 1180x700
	convert "$t/view.png" \( "$t/map.png" -resize x700 \) +append -strip -quality 84 docs/images/world.jpg
}

terrain() {
	go build -o "$t/terrain" ./examples/terrain
	"$t/terrain" -seed 1 -compare -out "$t/compare"
	convert "$t/compare/compare.png" -resize 1300x -colorspace Gray -depth 8 -strip -quality 60 docs/images/terrain-compare.jpg
	"$t/terrain" -seed 1 -shape valley -spacing 8 -out "$t/valley"
	"$t/terrain" -seed 1 -shape volcano -spacing 8 -method ridged -warp 200 -out "$t/volcano"
	go run ./examples/custom -seed 1 -out "$t/custom"
	montage "$t"/{valley,volcano}/shaded.png "$t/custom/mesas.png" -tile 3x -geometry 420x420+2+2 -strip -quality 85 docs/images/terrain-designs.jpg
	"$t/terrain" -seed 1 -erode none -out "$t/bare"
	"$t/terrain" -seed 1 -out "$t/island"
	convert "$t"/{bare,island}/shaded.png -crop 900x840+10+80 +repage -resize 720x +append -strip -quality 85 docs/images/erosion-island.jpg
}

topomap() {
	go run ./examples/topomap -seed 1 -out "$t" 2>/dev/null
	render "$t/terrain.glb" "$t/view.png" --eye 640,700,1450 --at 640,-60,740
	convert \( "$t/sheet.png" "$t/traced.png" +append \) \( "$t/view.png" -resize 1280x -gravity center -crop 1280x640+0+40 +repage \) -append -strip -quality 82 docs/images/topomap.jpg
}

landscapes() {
	go build -o "$t/" ./examples/server ./examples/terrain ./examples/topomap
	"$t/server" -seed 1 -addr 127.0.0.1:0 >"$t/address" &
	server=$!
	until url=$(grep -so 'http://.*' "$t/address"); do sleep 0.2; done
	browser=(chromium --headless --disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update --disable-sync
		--host-resolver-rules='MAP * ~NOTFOUND, EXCLUDE 127.0.0.1' --user-data-dir="$t/profile" --window-size=1000,700 --virtual-time-budget=20000)
	[ "$(id -u)" != 0 ] || browser+=(--no-sandbox)
	n=0
	for place in terrain/-2000/-3000/24 tiles/-2560/-2560/0.7; do
		"${browser[@]}" --screenshot="$t/page$((n += 1)).png" "$url#$place" 2>/dev/null
	done
	kill "$server"
	convert "$t"/page?.png -resize 760x +append -strip -quality 80 docs/images/server.jpg
	"$t/topomap" -seed 1 -out "$t/sheet" 2>/dev/null
	render "$t/sheet/terrain.glb" "$t/woods.png" --size 1200x600 --eye 620,130,1180 --at 620,20,800
	convert "$t/woods.png" -strip -quality 85 docs/images/biomes.jpg
	srtm=$data/dem/N43E007.hgt.zip
	if [ -f "$srtm" ]; then
		"$t/terrain" -dem "$srtm" -out "$t/riviera"
		convert "$t/riviera/shaded.png" -crop 1191x680+0+0 +repage -strip -quality 80 docs/images/heightmap-riviera.jpg
	fi
}

plans() {
	go build -o "$t/" ./examples/house
	"$t/house" -seed 3 -shape l -width 13 -depth 11 -floors 2 -lod 2 -out "$t/home"
	"$t/house" -seed 2 -use flats -width 34 -depth 14 -floors 2 -lod 2 -out "$t/flats"
	for floor in 0 1; do rsvg-convert -h 620 "$t/home/floor-$floor.svg" -o "$t/$floor.png"; done
	rsvg-convert -w 1300 "$t/flats/floor-1.svg" -o "$t/flats.png"
	convert \( "$t/0.png" "$t/1.png" +append \) "$t/flats.png" -gravity center -append -strip +dither -colors 128 PNG8:docs/images/plans.png
}

buildings() {
	go build -o "$t/" ./examples/house ./examples/city
	house="$t/house -seed 5 -shape l"
	$house -out "$t/whole"
	$house -cutaway 0 -out "$t/cut"
	render "$t/cut/house.glb" "$t/cutaway.png" --eye 8.6,16,14.4 --at 6.8,0.3,6.2 --size 1200x800
	convert "$t/cutaway.png" -strip -quality 88 docs/images/house-cutaway.jpg
	render "$t/whole/house.glb" "$t/1.png" --eye 14,2.5,24.5 --at 7,3.9,8 --size 520x400
	render "$t/whole/house.glb" "$t/2.png" --eye 9.65,1.75,5.45 --at 11.4,1.4,3.25 --size 520x400
	render "$t/whole/house.glb" "$t/3.png" --eye 8.6,1.75,5.66 --at 6.6,1.55,5.4 --size 520x400
	montage "$t"/{1,2,3}.png -tile 3x -geometry +2+2 -strip -quality 88 docs/images/house-views.jpg
	roofs=()
	for shape in flat hipped gabled half-hipped pyramidal skillion mansard gambrel round dome; do
		"$t/house" -seed 1 -shape t -floors 1 -lod 1 -roof $shape -out "$t/$shape"
		render "$t/$shape/house.glb" "$t/$shape.png" --eye 18,10,20 --at 8.2,1.6,6 --size 280x200
		roofs+=("$t/$shape.png")
	done
	montage "${roofs[@]}" -tile 5x -geometry +1+1 -strip -quality 88 docs/images/roofs.jpg
	if [ -d "$data/osm" ]; then
		"$t/city" -compact -osm "$data/osm/wuerzburg.overpass.json.gz" -out "$t/wuerzburg"
		"$t/city" -compact -osm "$data/osm/monaco-old.osm.gz" -dem "$data/dem/N43E007.hgt.zip" -out "$t/monaco"
		render "$t/wuerzburg/city.glb" "$t/wuerzburg.png" --eye 60,150,330 --at -150,0,20 --size 1000x620
		render "$t/monaco/city.glb" "$t/monaco.png" --eye 800,400,950 --at 0,40,0 --size 1000x620
		for town in wuerzburg monaco; do
			convert "$t/$town.png" -font DejaVu-Sans -gravity southeast -fill white -undercolor '#0008' -pointsize 14 \
				-annotate +0+0 ' © OpenStreetMap contributors, ODbL ' -strip -quality 78 docs/images/city-$town.jpg
		done
	fi
}

dungeons() {
	go run ./internal/cmd/specimens "$t" && cp "$t"/{grids,voronoi}.png docs/images
	for method in scatter bsp caves drunkard; do go run ./examples/dungeon -method $method -seed 1 -out "$t/$method"; done
	montage "$t"/{scatter,bsp,caves,drunkard}/dungeon.png -tile 2x2 -geometry 512x384+2+2 "$t/maps.png"
	convert "$t/maps.png" +dither -colors 128 PNG8:docs/images/dungeon-maps.png
	render "$t/bsp/dungeon.glb" "$t/hall.png" --eye 75,1.7,32 --at 79,1.3,54 --size 512x340
	render "$t/caves/dungeon.glb" "$t/cave.png" --eye 30,26,92 --at 36,0,60 --size 512x340
	montage "$t"/{hall,cave}.png -tile 2x1 -geometry +2+2 "$t/models.png"
	convert "$t/models.png" +dither -colors 128 PNG8:docs/images/dungeon-models.png
}

tiles() {
	go run ./examples/tiles -seed 1 -out "$t/village"
	convert "$t/village/tiles.png" -crop 1040x600+140+70 +repage -strip +dither -colors 255 PNG8:docs/images/tiles-village.png
	for seed in 2 3; do go run ./examples/tiles -sample examples/tiles/testdata/hamlet.png -size 72 -seed $seed -out "$t/$seed"; done
	convert examples/tiles/testdata/hamlet.png "$t"/{2,3}/tiles.png -scale 500% -bordercolor white -border 8 -background white -gravity center +append +repage -strip PNG8:docs/images/tiles-learned.png
	go run ./examples/tiles -tileset countryside -seed 1 -size 22x20 -out "$t/countryside"
	go run ./examples/tiles -tileset garden -seed 1 -out "$t/garden"
	convert "$t"/{countryside,garden}/tiles.png -resize x440 -bordercolor white -border 4 +append +repage -strip +dither -colors 255 PNG8:docs/images/tiles-sets.png
}

primitives() {
	go run ./internal/cmd/specimens "$t"
	cp "$t"/{polygons,grids,voronoi}.png docs/images
	render "$t/csg.glb" "$t/csg.png" --eye 0,5,9.5 --at 0,2.1,-1.5 --size 1200x640
	render "$t/meshes.glb" "$t/meshes.png" --eye 0,8,8.2 --at 0,0.6,-2.4 --size 1200x600
	for name in csg meshes; do convert "$t/$name.png" -strip +dither -colors 255 "PNG8:docs/images/$name.png"; done
}

[ $# -gt 0 ] || set -- world terrain topomap landscapes plans buildings dungeons tiles primitives
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
for group; do
	t=$scratch/$group
	mkdir "$t"
	"$group"
done
